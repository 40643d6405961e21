package io.plop.page.shop;

import java.io.IOException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** An application whose one request fails. */
@SpringBootApplication(proxyBeanMethods = false)
@RestController
public class Shop {
    private static final Logger log = LoggerFactory.getLogger(Shop.class);

    @GetMapping("/pay")
    void pay(@RequestParam String order) {
        log.debug("Asking the bank about order {}", order);
        throw new IllegalStateException("Order " + order + " was not paid", new IOException("The bank is down"));
    }
}
