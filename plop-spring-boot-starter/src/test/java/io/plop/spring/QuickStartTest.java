package io.plop.spring;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.Logger;
import io.plop.Renderer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The examples from log4php's documentation, each in {@code application.yml} and in log4php's XML. */
class QuickStartTest extends BootRig {
    record Person(String firstName, String lastName, int age) {}

    static class Fruit {
        final String color = "red";
    }

    static class Apple extends Fruit {}

    static final class PersonRenderer implements Renderer<Person> {
        @Override
        public String render(Person person) {
            return person.firstName() + " " + person.lastName() + " (" + person.age() + ")";
        }
    }

    static final class FruitRenderer implements Renderer<Fruit> {
        @Override
        public String render(Fruit fruit) {
            return "a " + fruit.color + " fruit";
        }
    }

    private void configure(boolean asXml, String yaml, String xml) {
        write("config.xml", "<configuration xmlns='http://logging.apache.org/log4php/'>" + xml + "</configuration>");
        start(
                asXml
                        ? "{plop.config: '${folder}/config.xml', logging.level.org.springframework: info}"
                        : yaml + "\nlogging.level.org.springframework: info");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void trivial(boolean asXml) {
        configure(asXml, "plop: {root: {level: debug, appenders: [out]}, appenders.out.type: echo}", """
                <appender name="out" class="LoggerAppenderEcho" />
                <root><level value="DEBUG" /><appender_ref ref="out" /></root>""");
        log("main").info("This is an informational message.");
        log("main").warn("I'm not feeling so good...");

        assertThat(output.getOut().lines())
                .containsExactly("INFO - This is an informational message.", "WARN - I'm not feeling so good...");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void simple(boolean asXml) {
        configure(asXml, """
                plop:
                  root: {level: warn, appenders: [myAppender]}
                  appenders.myAppender: {type: file, file: "${folder}/myLog.log", layout: simple}""", """
                <appender name="myAppender" class="LoggerAppenderFile"><param name="file" value="${folder}/myLog.log" /></appender>
                <root><level value="WARN" /><appender_ref ref="myAppender" /></root>""");
        Logger log = log("myLogger");
        log.trace("first");
        log.debug("second");
        log.info("third");
        log.warn("fourth");
        log.error("fifth");
        log.fatal("sixth");

        assertThat(lines("myLog.log")).containsExactly("WARN - fourth", "ERROR - fifth", "FATAL - sixth");
        assertThat(output.getAll()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void advanced(boolean asXml) {
        configure(asXml, """
                plop:
                  root: {level: debug, appenders: [myConsoleAppender]}
                  loggers.Foo.appenders: [myFileAppender]
                  appenders:
                    myConsoleAppender: {type: console}
                    myFileAppender:
                      type: file
                      file: ${folder}/myLog.log
                      layout: {pattern: "%date [%logger] %message%newline"}""", """
                <appender name="myConsoleAppender" class="LoggerAppenderConsole" />
                <appender name="myFileAppender" class="LoggerAppenderFile">
                    <layout class="LoggerLayoutPattern"><param name="conversionPattern" value="%date [%logger] %message%newline" /></layout>
                    <param name="file" value="${folder}/myLog.log" />
                </appender>
                <logger name="Foo"><appender_ref ref="myFileAppender" /></logger>
                <root><level value="DEBUG" /><appender_ref ref="myConsoleAppender" /></root>""");
        log("Foo").info("We have liftoff.");

        assertThat(output.getOut().lines()).containsExactly("INFO - We have liftoff.");
        assertThat(lines("myLog.log"))
                .singleElement()
                .asString()
                .matches("\\d{4}-\\d\\d-\\d\\dT\\S+ \\[Foo] We have liftoff\\.");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void renderers(boolean asXml) {
        configure(asXml, """
                plop:
                  appenders.out.type: console
                  renderers:
                    - rendered-class: io.plop.spring.QuickStartTest.Person
                      rendering-class: io.plop.spring.QuickStartTest.PersonRenderer
                    - rendered-class: io.plop.spring.QuickStartTest.Fruit
                      rendering-class: io.plop.spring.QuickStartTest.FruitRenderer""", """
                <renderer renderedClass="io.plop.spring.QuickStartTest$Person" renderingClass="io.plop.spring.QuickStartTest$PersonRenderer" />
                <renderer renderedClass="io\\plop\\spring\\QuickStartTest\\Fruit" renderingClass="io.plop.spring.QuickStartTest$FruitRenderer" />
                <appender name="out" class="LoggerAppenderEcho" />
                <root><appender_ref ref="out" /></root>""");
        log("main").info(new Person("John", "Doe", 37));
        log("main").info(new Apple());

        assertThat(output.getOut().lines()).containsExactly("INFO - John Doe (37)", "INFO - a red fruit");
    }
}
