package io.plop.objects;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.Level;
import io.plop.LogScope;
import io.plop.Plop;
import io.plop.Sensitive;
import io.plop.testing.Rig;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lombok.Getter;
import lombok.ToString;
import org.hibernate.Hibernate;
import org.hibernate.SessionFactory;
import org.hibernate.cfg.Configuration;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HibernateTest extends Rig {
    private static SessionFactory database;

    @Entity(name = "Customer")
    @Getter
    static class Customer {
        @Id
        long id = 42;

        String name = "Ann";

        @Sensitive
        String pin = "s3cr3t";

        @OneToMany(mappedBy = "customer")
        List<Basket> baskets = new ArrayList<>();

        @Override
        public String toString() {
            return name + " " + pin;
        }
    }

    @Entity(name = "Basket")
    @Getter
    static class Basket {
        @Id
        long id = 7;

        @ManyToOne(fetch = FetchType.LAZY)
        Customer customer;

        @ElementCollection
        List<String> items = new ArrayList<>(List.of("mug"));

        @ElementCollection
        Map<String, String> notes = new HashMap<>(Map.of("token", "s3cr3t"));

        /** A view of a lazy collection hides what it wraps. */
        transient List<String> view;

        @Override
        public String toString() {
            return "Basket " + id;
        }
    }

    @Entity(name = "Clerk")
    @Getter
    @ToString
    static class Clerk {
        @Id
        long id = 1;

        String password = "s3cr3t";

        @ToString.Exclude
        @ManyToOne(fetch = FetchType.LAZY)
        Basket serving;
    }

    /** It has no {@code toString}, so its fields are listed. */
    static class Page {
        Object content;
    }

    @BeforeAll
    static void fill() {
        database = new Configuration()
                .addAnnotatedClasses(Customer.class, Basket.class, Clerk.class)
                .setProperty("hibernate.connection.url", "jdbc:h2:mem:shop")
                .setProperty("hibernate.hbm2ddl.auto", "create")
                .setProperty("hibernate.generate_statistics", "true")
                .buildSessionFactory();
        database.inTransaction(session -> {
            Clerk clerk = new Clerk();
            clerk.serving = new Basket();
            clerk.serving.customer = new Customer();
            List.of(clerk.serving.customer, clerk.serving, clerk).forEach(session::persist);
        });
    }

    /** Hibernate logs through the JVM's own engine. */
    @BeforeEach
    void quietenHibernate() {
        Plop.configure(config -> config.root(root -> root.level(Level.WARN)).appender("out", "discard", it -> {}));
    }

    @AfterAll
    static void close() {
        database.close();
    }

    private static void withoutQueries(Runnable logging) {
        long before = database.getStatistics().getPrepareStatementCount();
        logging.run();
        assertThat(database.getStatistics().getPrepareStatementCount() - before)
                .as("queries")
                .isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"simple", "ecs", "xml"})
    void nothingIsLoadedHoweverItIsLogged(String layout) {
        configure(config -> config.root(root -> root.level(Level.INFO))
                .masking(
                        layout.equals("xml")
                                ? Map.of("presets", "key-value", "hash-secret", "0123456789abcdef")
                                : Map.of())
                .appender("a", "console", it -> it.layout(layout, Map.of()))
                .appender("own", event -> System.out.println(event.fields())));
        database.inSession(session -> {
            Basket basket = session.find(Basket.class, 7L);
            basket.view = Collections.unmodifiableList(basket.items);
            Page page = new Page();
            for (Object value : List.of(
                    basket,
                    basket.customer,
                    basket.items,
                    basket.notes,
                    new Shapes.Pair(basket.items, basket.customer))) {
                page.content = value;
                withoutQueries(() -> {
                    log.info("{}", value);
                    log.info(value);
                    log.info(page);
                    log.info("{it}", Map.of("it", value));
                    log.info("no placeholder", value);
                    log.atInfo()
                            .addKeyValue("it", value)
                            .addKeyValue("token", value)
                            .log("pair");
                    Way.LOG4J.log(value);
                    Way.COMMONS.log(value);
                });
            }
        });
        assertThat(out()).contains("Basket 7", "Customer#42[not loaded]").doesNotContain("mug", "s3cr3t");
        assertThat(err()).isEmpty();
    }

    @Test
    @SuppressWarnings("try")
    void norWhenDebugOnErrorHoldsIt() {
        configure("""
                plop.root.level=info
                plop.debug-on-error.loggers=root
                plop.appenders.a.type=console
                """);
        database.inSession(session -> {
            Basket basket = session.find(Basket.class, 7L);
            withoutQueries(() -> {
                try (LogScope scope = LogScope.open()) {
                    log.atDebug().addKeyValue("items", basket.items).log("{}", basket.customer);
                    scope.fail();
                }
            });
        });
        assertThat(out()).isEqualTo("DEBUG - Customer#42[not loaded] items=[not loaded]\n");
    }

    @Test
    void aLoadedProxyPrintsItsEntityAndALoadedCollectionItsItems() {
        pattern("%m%n");
        database.inSession(session -> {
            Customer customer = session.getReference(Customer.class, 42L);
            Clerk clerk = session.getReference(Clerk.class, 1L);
            Basket basket = session.find(Basket.class, 7L);
            List.of(customer, clerk, basket.items, basket.notes).forEach(Hibernate::initialize);
            withoutQueries(() -> log.info("{}|{}|{}|{}", customer, clerk, basket.items, basket.notes));
        });
        assertThat(out())
                .isEqualTo("Ann ******" + "|HibernateTest.Clerk(id=1, password=******)|[mug]|{token=******}\n");
    }

    @Test
    void aDetachedEntityPrintsWithoutAFailure() {
        pattern("%m");
        Basket basket = database.fromSession(session -> session.find(Basket.class, 7L));
        log.info("{} {} {}", basket, basket.items, basket.customer);

        assertThat(out()).isEqualTo("Basket 7 [not loaded] Customer#42[not loaded]");
        assertThat(err()).isEmpty();
    }
}
