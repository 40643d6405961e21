package io.plop.spring.internal.beans;

import io.plop.Event;
import io.plop.Layout;
import io.plop.internal.spi.factory.Layouts;
import java.io.IOException;
import java.util.Objects;

/** A layout bean. If start-up fails before it exists, the simple layout takes its place. */
final class BeanLayout extends BeanReference<Layout> implements Layout {

    BeanLayout(String name) {
        super(name, Layout.class);
    }

    private Layout layout() {
        return Objects.requireNonNullElse(bean(), Layouts.simple());
    }

    @Override
    public void format(Event event, Appendable out) throws IOException {
        layout().format(event, out);
    }

    @Override
    public String header() {
        return layout().header();
    }

    @Override
    public String footer() {
        return layout().footer();
    }
}
