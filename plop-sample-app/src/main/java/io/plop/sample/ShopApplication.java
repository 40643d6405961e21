package io.plop.sample;

import io.plop.Renderer;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;

@SpringBootApplication
public class ShopApplication {

    public static void main(String[] args) {
        SpringApplication.run(ShopApplication.class, args);
    }

    /** Decides how a person appears in every log line, here without the mail address. */
    @Bean
    Renderer<Person> personRenderer() {
        return person -> person.firstName() + " " + person.lastName();
    }
}
