package io.plop.spring.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** The guard of the API tells a break from an addition. */
class SignaturesTest {
    private static final String CHANGES = """
        breaks | class A { public void m() {} }                   | class A {}
        breaks | class A { public void m() {} }                   | class A { protected void m() {} }
        breaks | class A { public void m() {} }                   | class A { public final void m() {} }
        breaks | class A { public void m() {} }                   | class A { public static void m() {} }
        breaks | class A { public void m() {} }                   | class A { public int m() { return 0; } }
        breaks | class A { public void m() {} }                   | class A { public void m() throws Exception {} }
        breaks | class A { public void m() throws Exception {} }  | class A { public void m() {} }
        breaks | class A { public void m(int... i) {} }           | class A { public void m(int[] i) {} }
        breaks | class A { protected int i; }                     | class A { protected final int i = 0; }
        breaks | class A { public static final int I = 1; }       | class A { public static final int I = 2; }
        breaks | class A {}                                       | final class A {}
        breaks | class A {}                                       | abstract class A {}
        breaks | class A {}                                       | class A { public A(int i) {} }
        breaks | class A extends Exception {}                     | class A extends Error {}
        breaks | class A<T> {}                                    | class A<T extends Number> {}
        breaks | abstract class A {}                              | abstract class A { protected abstract void m(); }
        breaks | interface A {}                                   | interface A { void m(); }
        breaks | interface A {}                                   | interface A extends Runnable {}
        breaks | interface A {}                                   | sealed interface A { record B() implements A {} }
        breaks | interface A { default void m() {} }              | interface A { void m(); }
        breaks | interface A { List<String> m(); }                | interface A { List<Object> m(); }
        breaks | interface A { String m(); }                      | interface A { @Nullable String m(); }
        breaks | interface A { void m(@Nullable String s); }      | interface A { void m(String s); }
        breaks | enum A { B, C }                                  | enum A { C, B }
        breaks | @interface A { int i() default 1; }              | @interface A { int i() default 2; }
        breaks | @interface A {}                                  | @interface A { int i(); }
        breaks | @Retention(RUNTIME) @interface A {}              | @interface A {}
        breaks | @Target({FIELD, METHOD}) @interface A {}         | @Target(FIELD) @interface A {}
        passes | class A {}                                       | class A implements Runnable { public void run() {} }
        passes | final class A {}                                 | class A {}
        passes | class A { protected void m() {} }                | class A { public void m() throws Error {} }
        passes | class A { public void m(List<A> a) {} }          | class A extends B {} class B { public void m(List<A> a) {} }
        passes | abstract class A { A() {} }                      | abstract class A { A() {} public abstract void m(); }
        passes | interface A { void m(); }                        | interface A { default void m() {} default void n() {} }
        passes | interface A {}                                   | interface A { interface B { void m(); } }
        passes | enum A { B }                                     | enum A { B, C }
        passes | @Target(FIELD) @interface A {}                   | @Target({FIELD, METHOD}) @interface A { int i() default 1; }
        """;

    private static final String IMPORTS = """
        import static java.lang.annotation.ElementType.*;
        import static java.lang.annotation.RetentionPolicy.*;
        import java.lang.annotation.*;
        import java.util.List;
        import org.jspecify.annotations.Nullable;
        """;

    @TempDir
    Path folder;

    @TestFactory
    Stream<DynamicTest> aChange() throws Exception {
        List<String> changes = CHANGES.lines().toList();
        List<String> arguments = new ArrayList<>(List.of(
                "-proc:none", "-cp", ReleasedApiTest.homeOf(Nullable.class).toString()));
        for (int i = 0; i < changes.size(); i++) {
            String[] columns = changes.get(i).split("\\|", -1);
            arguments.add(source("before" + i, columns[1]));
            arguments.add(source("after" + i, columns[2]));
        }
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new)))
                .isZero();

        return changes.stream()
                .map(change -> DynamicTest.dynamicTest(change, () -> {
                    int i = changes.indexOf(change);
                    List<String> breaks = Signatures.breaks(signatures("before" + i), signatures("after" + i));
                    assertThat(breaks.isEmpty() ? "passes" : "breaks")
                            .as("%s: %s", change, breaks)
                            .isEqualTo(change.substring(0, 6));
                }));
    }

    private String source(String name, String declaration) throws Exception {
        Path file = Files.createDirectory(folder.resolve(name)).resolve("A.java");
        return Files.writeString(file, "package " + name + ";" + IMPORTS + "public" + declaration)
                .toString();
    }

    private List<String> signatures(String name) throws Exception {
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            Class<?> type = loader.loadClass(name + ".A");
            return Signatures.of(List.of(type.getNestMembers())).stream()
                    .map(line -> line.replace(name + ".", ""))
                    .toList();
        }
    }
}
