package io.plop.spring.internal.actuator;

import io.plop.internal.spi.settings.SecretSettings;
import org.springframework.boot.actuate.endpoint.SanitizingFunction;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Bean;

/** Hides Plop's passwords from the {@code env} and {@code configprops} endpoints, even where these show values. */
@AutoConfiguration
@ConditionalOnClass(SanitizingFunction.class)
public final class PasswordsAutoConfiguration {

    @Bean
    static SanitizingFunction plopPasswords() {
        return data -> {
            String key = data.getLowerCaseKey();
            if (!key.matches("plop[._].*") || !(data.getValue() instanceof CharSequence value)) {
                return data;
            }
            String shown = SecretSettings.shown(key, value.toString());
            return shown.contentEquals(value) ? data : data.withValue(shown);
        };
    }
}
