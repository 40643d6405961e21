package io.plop.benchmarks;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.springframework.util.FileSystemUtils;

/** A JVM that the race has started for a library, with a folder of its own. */
final class Lane implements Closeable {
    static final String ANSWER = "= ";

    private final String label;
    private final Path folder;
    private final Process process;
    private final BufferedReader answers;
    private final CompletableFuture<Process> drained;

    /** Its standard output goes to the file {@code out} in that folder, where it also runs. */
    Lane(String label, Library library, Class<?> main, List<String> arguments) throws IOException {
        this(label, library, main, arguments, false);
    }

    /** With {@code piped}, its standard output is a pipe, which {@code cat} copies to that file as a container's host does. */
    Lane(String label, Library library, Class<?> main, List<String> arguments, boolean piped) throws IOException {
        this.label = label;
        folder = Files.createTempDirectory("plop-race");
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(library.jvmOptions());
        command.addAll(List.of("-cp", library.classPath(), main.getName()));
        command.addAll(arguments);
        List<ProcessBuilder> pipeline =
                new ArrayList<>(List.of(new ProcessBuilder(command).directory(folder.toFile())));
        if (piped) {
            pipeline.add(new ProcessBuilder("cat"));
        }
        pipeline.get(pipeline.size() - 1).redirectOutput(file("out").toFile());
        List<Process> started = ProcessBuilder.startPipeline(pipeline);
        process = started.get(0);
        answers = process.errorReader(UTF_8);
        drained = piped ? started.get(1).onExit() : CompletableFuture.completedFuture(process);
    }

    Path file(String name) {
        return folder.resolve(name);
    }

    /** Asks for a turn, and gives the numbers of its answer. Anything else that the JVM says is shown. */
    double[] turn() throws IOException {
        process.getOutputStream().write('\n');
        process.getOutputStream().flush();
        for (String line = answers.readLine(); line != null; line = answers.readLine()) {
            if (line.startsWith(ANSWER)) {
                return Stream.of(line.substring(ANSWER.length()).split(" "))
                        .mapToDouble(Double::parseDouble)
                        .toArray();
            }
            System.err.println(line);
        }
        throw new IOException(label + " has ended early");
    }

    /** The last lines with the mark in them, enough for one of each kind of call. A run that lost or doubled any such line is void. */
    List<String> checkLines(String name, String mark, long expected) throws IOException {
        if (!drained.isDone()) {
            // The pipe ends when the JVM does.
            process.getOutputStream().close();
        }
        drained.orTimeout(20, TimeUnit.SECONDS).join();
        long found = 0;
        List<String> last = new ArrayList<>();
        try (BufferedReader lines = Files.newBufferedReader(file(name), ISO_8859_1)) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                if (line.contains(mark) && ++found > expected - ServiceCalls.KINDS) {
                    last.add(line);
                }
            }
        }
        if (found != expected) {
            throw new IOException("The run is void: " + label + " wrote " + found + " of " + expected + " lines");
        }
        return last;
    }

    @Override
    public void close() throws IOException {
        // The end of its input ends it.
        if (process.isAlive()) {
            process.getOutputStream().close();
        }
        process.onExit()
                .completeOnTimeout(process, 20, TimeUnit.SECONDS)
                .join()
                .destroyForcibly()
                .onExit()
                .join();
        FileSystemUtils.deleteRecursively(folder);
    }
}
