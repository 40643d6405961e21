package io.plop.spring;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** The manual's pages, and the blocks of code in them. */
final class Manual {
    static final Path ROOT = Path.of("..");
    static final Path DOCS = ROOT.resolve("docs");

    private static final Pattern BLOCK_OR_HEADING = Pattern.compile("(?ms)^```(\\w+)\\R(.*?)^```|^#+ ([^\\n]*)");

    record Block(Path page, String heading, String language, String text) {
        @Override
        public String toString() {
            return page.getFileName() + ", under " + heading;
        }
    }

    private Manual() {}

    static List<Path> pages() throws IOException {
        try (Stream<Path> top = Files.list(ROOT);
                Stream<Path> docs = Files.list(DOCS)) {
            return Stream.concat(top, docs)
                    .filter(file -> file.toString().endsWith(".md"))
                    .sorted()
                    .toList();
        }
    }

    /** Those of all pages, in their order. The languages are a regular expression. */
    static List<Block> blocks(String languages) throws IOException {
        List<Block> blocks = new ArrayList<>();
        for (Path page : pages()) {
            String heading = "";
            Matcher found = BLOCK_OR_HEADING.matcher(Files.readString(page));
            while (found.find()) {
                if (found.group(3) != null) {
                    heading = found.group(3).strip();
                } else if (found.group(1).matches(languages)) {
                    blocks.add(new Block(page, heading, found.group(1), found.group(2)));
                }
            }
        }
        return blocks;
    }

    /** Compiles one class against the tests' class path, into that folder. */
    static void compile(String source, Path folder) throws IOException {
        Path file = folder.resolve(source.replaceFirst("(?s).*?\\bclass (\\w+).*", "$1.java"));
        Files.writeString(file, source);
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler()
                .run(null, null, errors, "-proc:none", "-d", folder.toString(), file.toString());
        assertThat(status).as(errors.toString(StandardCharsets.UTF_8)).isZero();
    }
}
