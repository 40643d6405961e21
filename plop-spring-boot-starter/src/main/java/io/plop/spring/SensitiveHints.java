package io.plop.spring;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.plop.Sensitive;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.generate.GeneratedFiles;
import org.springframework.aot.generate.GenerationContext;
import org.springframework.aot.hint.AbstractTypeReference;
import org.springframework.aot.hint.ReflectionHints;
import org.springframework.aot.hint.TypeReference;
import org.springframework.asm.AnnotationVisitor;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.FieldVisitor;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.Opcodes;
import org.springframework.asm.SpringAsmInfo;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.util.ClassUtils;

/** A native image's hints for the {@link Sensitive} fields on the class path, and for those that may lead to one. */
final class SensitiveHints {
    /** Tells the core that a class without hints has no marked field. Otherwise it withholds the text of each. */
    private static final String REGISTERED = "META-INF/plop/sensitive-registered";

    private final Map<String, Declared> classes = new HashMap<>();
    private final Set<String> registered = new HashSet<>();

    private SensitiveHints() {}

    static void register(GenerationContext generation, ClassLoader loader) {
        // Each of a build's contexts comes here, and they share their files and hints.
        generation.getGeneratedFiles().handleFile(GeneratedFiles.Kind.RESOURCE, REGISTERED, file -> {
            if (!file.exists()) {
                scan(loader).register(generation.getRuntimeHints().reflection());
                file.create(new ByteArrayResource("The hints cover all fields marked @Sensitive.\n".getBytes(UTF_8)));
            }
        });
        generation.getRuntimeHints().resources().registerPattern(REGISTERED);
    }

    private static SensitiveHints scan(ClassLoader loader) {
        SensitiveHints hints = new SensitiveHints();
        try {
            for (Resource file :
                    new PathMatchingResourcePatternResolver(loader).getResources("classpath*:**/*.class")) {
                hints.read(file);
            }
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
        return hints;
    }

    private void read(Resource file) throws IOException {
        Declared declared = new Declared(file.getURL().toString());
        try (InputStream in = file.getInputStream()) {
            new ClassReader(in).accept(declared, ClassReader.SKIP_CODE);
            classes.putIfAbsent(declared.name, declared);
        } catch (IllegalArgumentException | IndexOutOfBoundsException noClass) {
            // The JVM could not load it either.
        }
    }

    /** A marked object may be printed by any class of its own jar, and by any other that has a {@code toString}. */
    private void register(ReflectionHints reflection) {
        Set<String> marking = classes.values().stream()
                .filter(each -> each.marked)
                .map(Declared::root)
                .collect(Collectors.toSet());
        for (Declared each : marking.isEmpty() ? List.<Declared>of() : classes.values()) {
            if (each.prints || marking.contains(each.root()) || each.location.startsWith("file:")) {
                registerWithSuperclasses(each, reflection);
            }
        }
    }

    private void registerWithSuperclasses(@Nullable Declared type, ReflectionHints reflection) {
        if (type == null || !registered.add(type.name)) {
            return;
        }
        if (!type.fields.isEmpty()) {
            TypeReference reference = new BinaryName(ClassUtils.convertResourcePathToClassName(type.name));
            reflection.registerType(reference, hint -> {
                type.fields.forEach(hint::withField);
                if (!type.marked) {
                    // So that the image does not grow by classes which it would not have had.
                    hint.onReachableType(reference);
                }
            });
        }
        registerWithSuperclasses(classes.get(type.parent), reflection);
    }

    /** Spring's own references refuse local and anonymous classes. */
    private static final class BinaryName extends AbstractTypeReference {
        BinaryName(String name) {
            super(ClassUtils.getPackageName(name), name.substring(name.lastIndexOf('.') + 1), null);
        }

        @Override
        public String getCanonicalName() {
            return getName().replace('$', '.');
        }

        @Override
        protected boolean isPrimitive() {
            return false;
        }
    }

    /** What one class file declares. */
    private static final class Declared extends ClassVisitor {
        final String location;
        final List<String> fields = new ArrayList<>();
        String name = "";

        @Nullable
        String parent;

        boolean marked;
        boolean prints;

        Declared(String location) {
            super(SpringAsmInfo.ASM_VERSION);
            this.location = location;
        }

        /** Its jar or folder. */
        String root() {
            return location.substring(0, Math.max(0, location.lastIndexOf(name)));
        }

        @Override
        public void visit(
                int version, int access, String own, String signature, String superclass, String[] interfaces) {
            name = own;
            parent = superclass;
        }

        @Override
        public @Nullable FieldVisitor visitField(
                int access, String field, String type, String signature, Object value) {
            if ((access & Opcodes.ACC_STATIC) != 0) {
                return null;
            }
            fields.add(field);
            return new FieldVisitor(api) {
                @Override
                public @Nullable AnnotationVisitor visitAnnotation(String annotation, boolean visible) {
                    marked |= annotation.equals(Sensitive.class.descriptorString());
                    return null;
                }
            };
        }

        @Override
        public @Nullable MethodVisitor visitMethod(
                int access, String method, String descriptor, String signature, String[] exceptions) {
            prints |= method.equals("toString") && descriptor.startsWith("()");
            return null;
        }
    }
}
