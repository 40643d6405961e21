package io.plop.internal.layout.pattern;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The converter class that stands behind each word in Logback, Spring Boot and logstash-logback-encoder. */
final class Converters {
    private static final List<String> PACKAGES =
            List.of("ch.qos.logback.", "org.springframework.boot.logging.logback.", "net.logstash.logback.");
    private static final String SUFFIX = "Converter";

    /** A word's full name, then its class's name without the suffix. */
    private static final String TABLE = """
            date Date,relative RelativeTime,micros Microsecond,epoch Epoch,level Level,thread Thread,logger Logger,\
            message Message,class ClassOfCaller,method MethodOfCaller,line LineOfCaller,file FileOfCaller,\
            caller CallerData,mdc MDC,marker Marker,kvp KeyValuePair,maskedKvp MaskedKeyValuePair,property Property,\
            contextName ContextName,newline LineSeparator,lsn LocalSequenceNumber,sequenceNumber SequenceNumber,\
            exception ThrowableProxy,xException ExtendedThrowableProxy,rootException RootCauseFirstThrowableProxy,\
            nopexception NopThrowableInformation,BARE IdentityComposite,replace ReplacingComposite,\
            prefix PrefixComposite,highlight HighlightingComposite,clr Color,correlationId CorrelationId,\
            esb EnclosedInSquareBrackets,applicationName ApplicationName,wex WhitespaceThrowableProxy,\
            wEx ExtendedWhitespaceThrowableProxy,shortEx ShortenedThrowable""";

    private static final String COLORS = "black red green yellow blue magenta cyan white gray"
            + " boldRed boldGreen boldYellow boldBlue boldMagenta boldCyan boldWhite";

    private static final Map<String, String> BY_WORD = new HashMap<>();
    private static final Map<String, String> BY_CLASS = new HashMap<>();

    static {
        for (String row : TABLE.split(",", -1)) {
            add(row.substring(0, row.indexOf(' ')), row.substring(row.indexOf(' ') + 1));
        }
        for (String color : COLORS.split(" ", -1)) {
            add(color, Character.toUpperCase(color.charAt(0)) + color.substring(1) + "Composite");
        }
    }

    private Converters() {}

    private static void add(String word, String converter) {
        BY_WORD.put(word, converter);
        BY_CLASS.put(converter + SUFFIX, word);
    }

    /** The converter's name without package and suffix; empty for a word that only Plop has. */
    static Optional<String> nameOf(String fullWord) {
        return Optional.ofNullable(BY_WORD.get(fullWord.isEmpty() ? "BARE" : fullWord));
    }

    /** The word that does what that class does. */
    static Optional<String> wordOf(String className) {
        for (String each : PACKAGES) {
            if (className.startsWith(each)) {
                return Optional.ofNullable(BY_CLASS.get(className.substring(className.lastIndexOf('.') + 1)));
            }
        }
        return Optional.empty();
    }
}
