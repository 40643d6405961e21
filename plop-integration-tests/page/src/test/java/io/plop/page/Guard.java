package io.plop.page;

import static org.springframework.security.config.Customizer.withDefaults;

import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.web.server.ServerHttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.server.SecurityWebFilterChain;

/** The ways in which Spring Security guards the shop. All but the first protect against CSRF. */
enum Guard {
    NONE,
    FORM,
    BASIC,
    /** Form login, with the CSRF token in a cookie, as for a single-page application. */
    COOKIE;

    static final String PASSWORD = "on-call";

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
    static class Servlet {
        @Bean
        SecurityFilterChain chain(HttpSecurity http, @Value("${guard}") Guard guard) {
            if (guard != NONE) {
                http.authorizeHttpRequests(requests -> requests.anyRequest().authenticated());
            }
            return switch (guard) {
                case NONE -> http.csrf(csrf -> csrf.disable()).build();
                case FORM -> http.formLogin(withDefaults()).build();
                case BASIC -> http.httpBasic(withDefaults()).build();
                case COOKIE ->
                    http.formLogin(withDefaults()).csrf(csrf -> csrf.spa()).build();
            };
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.REACTIVE)
    static class Reactive {
        @Bean
        SecurityWebFilterChain chain(ServerHttpSecurity http, @Value("${guard}") Guard guard) {
            if (guard == NONE) {
                return http.csrf(csrf -> csrf.disable()).build();
            }
            http.authorizeExchange(exchanges -> exchanges.anyExchange().authenticated());
            return (guard == BASIC ? http.httpBasic(withDefaults()) : http.formLogin(withDefaults())).build();
        }
    }
}
