package io.plop.spring;

import java.util.List;
import java.util.Map;
import org.springframework.boot.context.properties.NestedConfigurationProperty;

/**
 * The keys of one member of a {@code json} layout. Each type takes only some of them.
 *
 * @param type What the member holds, such as "message" or "mdc".
 * @param name Name of the member. Without one, a type that gives several members puts them among its neighbours.
 * @param value Constant text.
 * @param pattern Conversion pattern.
 * @param members Members of an object, or items of an array.
 * @param as What the text becomes: the first that fits of string, long, double, boolean, truthy, json, lines and
 *     null-if-empty.
 * @param omitEmpty Whether it is left out when it is null or empty. False by default.
 * @param omitNull Whether it is left out when it is null. False by default.
 * @param include The only keys to write.
 * @param exclude Keys to leave out. For stack-hash, regular expressions for frames.
 * @param rename New names, by key.
 * @param prefix Text ahead of each key that is not renamed.
 * @param expandObjects Whether Jackson writes the properties of objects. False by default.
 * @param dateFormat Format of a timestamp.
 * @param timezone Time zone of a timestamp.
 * @param simpleName Whether the class of an exception loses its package. False by default.
 * @param stackTrace How a stack-trace member is shortened, in place of all such keys of the layout.
 */
public record MemberProperties(
        String type,
        String name,
        String value,
        String pattern,
        List<MemberProperties> members,
        List<String> as,
        Boolean omitEmpty,
        Boolean omitNull,
        List<String> include,
        List<String> exclude,
        Map<String, String> rename,
        String prefix,
        Boolean expandObjects,
        String dateFormat,
        String timezone,
        Boolean simpleName,
        @NestedConfigurationProperty StackTraceProperties stackTrace) {}
