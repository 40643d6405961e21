package io.plop.spring.internal.beans;

import io.plop.Event;
import io.plop.Filter;

/** A filter bean. It has no say until it exists. */
final class BeanFilter extends BeanReference<Filter> implements Filter {

    BeanFilter(String name) {
        super(name, Filter.class);
    }

    @Override
    public Decision decide(Event event) {
        Filter bean = bean();
        return bean == null ? Decision.NEUTRAL : bean.decide(event);
    }
}
