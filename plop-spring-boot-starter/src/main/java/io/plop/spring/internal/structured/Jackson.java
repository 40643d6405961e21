package io.plop.spring.internal.structured;

import io.plop.internal.spi.event.Rendering;
import java.io.Closeable;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.util.ClassUtils;

/**
 * Jackson 2 or 3, set up as logstash-logback-encoder sets it up. The two have the same methods in other packages, so
 * they are called by name.
 */
final class Jackson {
    private static final ClassLoader LOADER = Jackson.class.getClassLoader();
    private static final String ARGUMENT = "net.logstash.logback.argument.StructuredArgument";

    /** The version that the encoder uses, or without that the newest that is there. */
    static final Optional<Jackson> FOUND = find();

    private final Object mapper;
    private final Class<?> generator;
    private final Method writeValue;
    private final Method createGenerator;
    private final Method writeStartObject;
    private final Method writeEndObject;

    private Jackson(String base) throws ReflectiveOperationException {
        Class<?> mappers = Class.forName(base + ".databind.json.JsonMapper", true, LOADER);
        Class<?> features = Class.forName(base + ".databind.SerializationFeature", true, LOADER);
        Object builder = mappers.getMethod("builder").invoke(null);
        builder.getClass().getMethod("findAndAddModules").invoke(builder);
        builder.getClass()
                .getMethod("configure", features, boolean.class)
                .invoke(builder, features.getField("FAIL_ON_EMPTY_BEANS").get(null), false);
        mapper = builder.getClass().getMethod("build").invoke(builder);
        writeValue = mappers.getMethod("writeValue", Writer.class, Object.class);
        createGenerator = mappers.getMethod("createGenerator", Writer.class);
        generator = createGenerator.getReturnType();
        writeStartObject = generator.getMethod("writeStartObject");
        writeEndObject = generator.getMethod("writeEndObject");
    }

    private static Optional<Jackson> find() {
        for (String base : new String[] {"tools.jackson", "com.fasterxml.jackson"}) {
            try {
                Jackson jackson = new Jackson(base);
                if (!ClassUtils.isPresent(ARGUMENT, LOADER)
                        || Stream.of(Class.forName(ARGUMENT, false, LOADER).getMethods())
                                .flatMap(method -> Stream.of(method.getParameterTypes()))
                                .anyMatch(jackson.generator::equals)) {
                    return Optional.of(jackson);
                }
            } catch (ReflectiveOperationException | LinkageError absent) {
                // The other version may be there.
            }
        }
        return Optional.empty();
    }

    /** The value's JSON, unmasked. */
    static String json(Object value, Rendering renderers) throws IOException {
        return written(renderers, (jackson, out) -> jackson.writeValue.invoke(jackson.mapper, out, value));
    }

    /** The JSON of an object whose members come from the {@code writeTo} that {@code type} declares, unmasked. */
    static String members(Object source, Class<?> type, Rendering renderers) throws IOException {
        return written(renderers, (jackson, out) -> {
            try (Closeable json = (Closeable) jackson.createGenerator.invoke(jackson.mapper, out)) {
                jackson.writeStartObject.invoke(json);
                type.getMethod("writeTo", jackson.generator).invoke(source, json);
                jackson.writeEndObject.invoke(json);
            }
        });
    }

    private interface Writing {
        void write(Jackson jackson, Writer out) throws ReflectiveOperationException, IOException;
    }

    private static String written(Rendering renderers, Writing writing) throws IOException {
        Writer out = boundedWriter(renderers);
        try {
            writing.write(FOUND.orElseThrow(() -> new IOException("Jackson is missing")), out);
        } catch (ReflectiveOperationException failure) {
            Throwable cause = failure instanceof InvocationTargetException ? failure.getCause() : failure;
            throw new IOException("Jackson could not write it: " + cause, cause);
        }
        return out.toString();
    }

    /** A writer that throws past the size limit, so that an endless iterable ends. */
    private static Writer boundedWriter(Rendering renderers) {
        return new StringWriter() {
            @Override
            public void write(char[] text, int start, int length) {
                if (getBuffer().length() > renderers.textLimit() - length) {
                    throw new IllegalStateException("its JSON is beyond max-event-size");
                }
                super.write(text, start, length);
            }
        };
    }
}
