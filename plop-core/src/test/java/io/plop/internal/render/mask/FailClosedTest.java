package io.plop.internal.render.mask;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.Plop;
import io.plop.testing.ChildJvm;
import java.io.File;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.Logger;

class FailClosedTest {
    private static final String NATIVE = "-Dorg.graalvm.nativeimage.imagecode=runtime";

    @TempDir
    Path folder;

    private ChildJvm inModule(String opens, String mark) throws Exception {
        Path descriptor = Files.writeString(
                folder.resolve("module-info.java"), "module shop { requires io.plop; " + opens + " }");
        Path main = Files.writeString(folder.resolve("Main.java"), """
                package shop;

                public class Main {
                    record Payment(long amount, MARK String card) {}
                    record Order(String item, Payment payment) {}
                    record Box(Object content) {}
                    record Login(String user, String password) {}

                    public static void main(String[] args) {
                        var log = io.plop.Plop.getLogger("shop");
                        Payment payment = new Payment(4, "card-1234");
                        log.info("{}", payment);
                        log.info("{}", new Order("mug", payment));
                        log.info("{}", new Order("pot", payment));
                        log.info("{}", new Box(payment));
                        log.info("{}", new Login("ash", "s3cr3t"));
                    }
                }
                """.replace("MARK", mark));
        String modules = Stream.of(Plop.class, Logger.class, Nullable.class)
                .map(type -> new File(URI.create(type.getProtectionDomain()
                                .getCodeSource()
                                .getLocation()
                                .toString()))
                        .toString())
                .collect(Collectors.joining(File.pathSeparator));
        String classes = folder.resolve("classes").toString();
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-proc:none",
                                "-p",
                                modules,
                                "-d",
                                classes,
                                descriptor.toString(),
                                main.toString()))
                .isZero();
        return ChildJvm.run(
                folder, List.of(ChildJvm.java(), "-p", classes + File.pathSeparator + modules, "-m", "shop/shop.Main"));
    }

    @Test
    void aClosedModuleWithMarksHasWhatMayHoldThemWithheld() throws Exception {
        ChildJvm child = inModule("", "@io.plop.Sensitive");

        assertThat(child.out().lines())
                .containsExactly(
                        "INFO - Payment[amount=4, card=******]",
                        "INFO - [withheld: Order cannot be read]",
                        "INFO - [withheld: Order cannot be read]",
                        "INFO - [withheld: Box cannot be read]",
                        "INFO - Login[user=ash, password=******]");
        assertThat(child.err())
                .containsOnlyOnce("shop.Main$Order")
                .contains("add 'opens shop to io.plop;' to the module shop");
    }

    @Test
    void theRemedyWorks() throws Exception {
        ChildJvm child = inModule("opens shop to io.plop;", "@io.plop.Sensitive");

        assertThat(child.out())
                .contains("Order[item=mug, payment=Payment[amount=4, card=******]]")
                .doesNotContain("withheld");
        assertThat(child.err()).isEmpty();
    }

    @Test
    void aClosedModuleWithoutMarksLosesOnlyItsNamedSecrets() throws Exception {
        ChildJvm child = inModule("", "");

        assertThat(child.out())
                .contains("Box[content=Payment[amount=4, card=card-1234]]", "Login[user=ash, password=******]");
        assertThat(child.err()).isEmpty();
    }

    /** A native image shows a class without hints as this one is once it is hidden: without fields or a class file. */
    public static final class Unregistered {
        public static void main(String[] args) throws Exception {
            byte[] code;
            try (InputStream in = Unregistered.class.getResourceAsStream("FailClosedTest$Unregistered.class")) {
                code = in.readAllBytes();
            }
            Class<?> hidden =
                    MethodHandles.lookup().defineHiddenClass(code, true).lookupClass();
            Plop.getLogger("shop")
                    .info("{} {}", List.of(1), hidden.getConstructor().newInstance());
        }

        @Override
        public String toString() {
            return "Login(user=ash, password=s3cr3t)";
        }
    }

    @Test
    void aNativeImageWithholdsAClassWithoutHintsUnlessAllMarksAreKnownToHaveThem() throws Exception {
        ChildJvm unsure = ChildJvm.run(folder, Unregistered.class, NATIVE);
        Files.createFile(
                Files.createDirectories(folder.resolve("META-INF/plop")).resolve("sensitive-registered"));
        ChildJvm sure = ChildJvm.run(folder, Unregistered.class, NATIVE);

        assertThat(unsure.out()).startsWith("INFO - [1] [withheld: ");
        assertThat(unsure.err()).contains("add the resource META-INF/plop/sensitive-registered");
        assertThat(sure).isEqualTo(new ChildJvm(0, "INFO - [1] Login(user=ash, password=******)\n", ""));
    }
}
