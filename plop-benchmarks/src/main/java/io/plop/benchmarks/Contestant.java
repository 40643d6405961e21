package io.plop.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.Flushable;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.HashMap;
import java.util.Map;
import javax.management.JMException;

/** An entry's JVM. For each case's id on standard input it takes a turn, and reports that on standard error. */
public final class Contestant {
    private Contestant() {}

    /** Takes a case's id, and the index of the entry in it. */
    public static void main(String[] args) throws IOException, JMException {
        Flushable arrival = Cases.byId(args[0])
                .entries()
                .get(Integer.parseInt(args[1]))
                .setup()
                .start();
        Map<String, Workers> workers = new HashMap<>();
        BufferedReader ids = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        int turns = 0;
        for (String id = ids.readLine(); id != null; id = ids.readLine()) {
            if (++turns == 3) {
                // This packs long-lived objects together, as in any application. A library that makes no garbage
                // would never get that.
                System.gc();
            }
            Workers ofCase = workers.computeIfAbsent(
                    id, each -> new Workers(Cases.byId(each).load()));
            System.err.println(Lane.ANSWER + turn(ofCase, arrival));
        }
        System.exit(0);
    }

    /** Returns the nanoseconds and the bytes of an event, and the JIT's time as a share of the turn's. */
    private static String turn(Workers workers, Flushable arrival) throws IOException, JMException {
        workers.prepare();
        long compiled = Background.compiledMillis();
        long allocated = Background.allocatedBytes();
        long start = System.nanoTime();
        workers.run();
        arrival.flush();
        double nanos = System.nanoTime() - start;
        double bytes = Background.allocatedBytes() - allocated;
        // What is left to do must not fall into another JVM's turn.
        Background.awaitThreads();
        Background.awaitCompiler();
        int events = workers.load.events();
        return nanos / events + " " + bytes / events + " " + (Background.compiledMillis() - compiled) * 1e6 / nanos;
    }
}
