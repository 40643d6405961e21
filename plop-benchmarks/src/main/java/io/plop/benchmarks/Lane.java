package io.plop.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.springframework.util.FileSystemUtils;

/** A JVM that the race has started for a library, with a folder of its own. */
final class Lane implements Closeable {
    static final String ANSWER = "= ";
    static final String OUT = "out";

    final String label;
    private final Path folder;
    private final Process process;
    private final BufferedReader answers;
    private final List<Process> processes;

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
        pipeline.get(pipeline.size() - 1).redirectOutput(file(OUT).toFile());
        processes = ProcessBuilder.startPipeline(pipeline);
        process = processes.get(0);
        answers = process.errorReader(UTF_8);
    }

    Path file(String name) {
        return folder.resolve(name);
    }

    double[] turn() throws IOException {
        return turn("");
    }

    /** Sends the line, and gives the numbers of the answer. Anything else that the JVM says is shown. */
    double[] turn(String request) throws IOException {
        process.getOutputStream().write((request + "\n").getBytes(UTF_8));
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

    /** Ends the JVM by closing its input, and leaves its files. */
    void stop() throws IOException {
        if (process.isAlive()) {
            process.getOutputStream().close();
        }
        for (Process each : processes) {
            each.onExit()
                    .completeOnTimeout(each, 20, TimeUnit.SECONDS)
                    .join()
                    .destroyForcibly()
                    .onExit()
                    .join();
        }
    }

    @Override
    public void close() throws IOException {
        stop();
        FileSystemUtils.deleteRecursively(folder);
    }
}
