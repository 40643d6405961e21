package io.plop.spring;

import java.util.List;
import java.util.Map;
import org.springframework.boot.context.properties.NestedConfigurationProperty;

/**
 * The keys of one layout. Each type takes only some of them.
 *
 * @param type Built-in type, class name, or "bean". pattern if there is one, else spring-boot for a file under Spring
 *     Boot, else simple, by default.
 * @param bean Name of the Layout bean, for the type "bean".
 * @param pattern Conversion pattern. "%date %-5level %logger %message%newline" by default.
 * @param lineBreaks What to do with line breaks in logged text: indent, escape or keep. indent by default.
 * @param dateFormat Format of a date that names none. ISO 8601 in a pattern by default.
 * @param timezone Time zone of dates. The JVM's by default.
 * @param dialect Whose syntax the pattern or date format follows: java, logback or log4php. java in a pattern by
 *     default.
 * @param threadPrinting Whether ttcc prints the process id. True by default.
 * @param categoryPrefixing Whether ttcc prints the logger. True by default.
 * @param contextPrinting Whether ttcc prints the NDC. True by default.
 * @param microSecondsPrinting Whether ttcc prints milliseconds. True by default.
 * @param locationInfo Whether the call's place is printed. True for pattern and xml, false for html and logstash, by
 *     default.
 * @param header Line with which a pattern layout begins a console or a new file.
 * @param footer Text with which a pattern layout ends its output.
 * @param log4jNamespace Whether xml uses Log4j's namespace. False by default.
 * @param title Title of the html page.
 * @param format Format of a percent layout, such as "%(levelname)s %(message)s". For spring-boot, a formatter's class.
 * @param pythonLike Whether a percent layout prints stack traces in Python's manner. False by default.
 * @param serviceName Service name in ecs. The application's name by default.
 * @param serviceVersion Service version in ecs and gelf. The application's version by default.
 * @param serviceEnvironment Service environment in ecs.
 * @param serviceNodeName Node name in ecs.
 * @param host Host in gelf. The application's name by default.
 * @param include Paths of the only JSON members to write.
 * @param exclude Paths of JSON members to leave out.
 * @param rename New names for JSON members, by path.
 * @param add Constant JSON members to add.
 * @param contextInclude Whether JSON has the MDC and the event's fields. True by default.
 * @param contextPrefix Prefix for the names of the MDC and the event's fields in JSON.
 * @param stackTrace How stack traces are shortened.
 * @param members Members of a json layout, in their order. The usual ones by default.
 * @param masks What a json layout hides in its own output, by path or by regular expression.
 * @param alwaysWriteExceptions Whether json adds a stack trace if no member prints one. True by default.
 * @param prefix Pattern that json writes ahead of each object.
 * @param suffix Pattern that json writes behind each object. A line feed by default.
 * @param pretty Whether json spreads each object over lines. False by default.
 */
public record LayoutProperties(
        String type,
        String bean,
        String pattern,
        String lineBreaks,
        String dateFormat,
        String timezone,
        String dialect,
        Boolean threadPrinting,
        Boolean categoryPrefixing,
        Boolean contextPrinting,
        Boolean microSecondsPrinting,
        Boolean locationInfo,
        String header,
        String footer,
        Boolean log4jNamespace,
        String title,
        String format,
        Boolean pythonLike,
        String serviceName,
        String serviceVersion,
        String serviceEnvironment,
        String serviceNodeName,
        String host,
        List<String> include,
        List<String> exclude,
        Map<String, String> rename,
        Map<String, String> add,
        Boolean contextInclude,
        String contextPrefix,
        @NestedConfigurationProperty StackTraceProperties stackTrace,
        List<MemberProperties> members,
        List<MaskProperties> masks,
        Boolean alwaysWriteExceptions,
        String prefix,
        String suffix,
        Boolean pretty) {}
