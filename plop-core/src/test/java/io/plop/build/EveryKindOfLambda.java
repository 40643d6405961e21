package io.plop.build;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** Gives the results of lambdas that between them need every conversion and every kind of call. */
public final class EveryKindOfLambda implements Supplier<List<Object>> {
    private final List<Object> results = new ArrayList<>();
    private long total;

    @Override
    public List<Object> get() {
        captures(3_000_000_000L, 0.5, 'x', true, (byte) -1, null);
        references();
        conversions();
        return results;
    }

    private void captures(long wide, double fraction, char letter, boolean truth, byte small, String absent) {
        Function<String, String> all = text -> text + wide + fraction + letter + truth + small + absent + total;
        Supplier<Supplier<String>> nested = () -> () -> all.apply("nested");
        results.add(all.apply("plain"));
        results.add(nested.get().get());
    }

    private void references() {
        Function<String, StringBuilder> constructor = StringBuilder::new;
        IntFunction<String[]> array = String[]::new;
        Function<List<String>, Integer> ofInterface = List::size;
        Supplier<List<String>> staticOfInterface = List::of;
        BiFunction<String, Integer, Character> unbound = String::charAt;
        Supplier<String> bound = "bound"::strip;
        Supplier<String> ofSuper = super::toString;
        results.add(constructor.apply("made").toString());
        results.add(array.apply(2).length);
        results.add(ofInterface.apply(staticOfInterface.get()));
        results.add(unbound.apply("abc", 1));
        results.add(bound.get());
        results.add(ofSuper.get().startsWith(getClass().getName()));
        results.add(Stream.of("bb", "a")
                .min(Comparator.comparingInt(String::length))
                .orElseThrow());
    }

    private void conversions() {
        LongConsumer dropsAWideResult = this::add;
        Consumer<Integer> unboxesAndWidens = this::add;
        IntToLongFunction widens = this::add;
        ToDoubleFunction<String> widensTheResult = String::length;
        ToLongFunction<String> unboxesTheResult = Integer::valueOf;
        IntFunction<String> boxes = EveryKindOfLambda::classOf;
        dropsAWideResult.accept(1);
        unboxesAndWidens.accept(20);
        results.add(widens.applyAsLong(300));
        results.add(widensTheResult.applyAsDouble("four"));
        results.add(unboxesTheResult.applyAsLong("-7"));
        results.add(boxes.apply(5));
    }

    private long add(long amount) {
        total += amount;
        return total;
    }

    private static String classOf(Object value) {
        return value.getClass().getName();
    }
}
