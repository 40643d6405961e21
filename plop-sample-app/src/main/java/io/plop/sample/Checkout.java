package io.plop.sample;

import io.plop.LogScope;
import io.plop.Logger;
import io.plop.Sensitive;
import java.net.SocketTimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;

@RestController
class Checkout {
    /** The bank behind these cards is always down. */
    private static final String BROKEN_BANK = "5555";

    private final Logger log;
    private final Stock stock;
    private final AtomicLong lastId = new AtomicLong(1000);

    record Basket(Person customer, String item, int quantity) {}

    record Payment(long order, String card, @Sensitive String token) {}

    Checkout(Logger log, Stock stock) {
        this.log = log;
        this.stock = stock;
    }

    /** The card and the token never reach a log, although these lines are careless. */
    @PostMapping("/payments")
    void pay(@RequestBody Payment payment) {
        LogScope.annotate("order", payment.order());
        log.info("Paying {}", payment);
        log.atDebug()
                .addKeyValue("token", payment.token())
                .log("Asking the bank about card {} for order {}", payment.card(), payment.order());
        if (payment.card() != null && payment.card().startsWith(BROKEN_BANK)) {
            log.error("The bank did not answer for order {}", payment.order());
            throw new ResponseStatusException(
                    HttpStatus.BAD_GATEWAY, "Try again later", new SocketTimeoutException("The bank is down"));
        }
    }

    @PostMapping("/orders")
    Order place(@RequestBody Basket basket) {
        if (basket.customer() == null || basket.item() == null || basket.quantity() < 1) {
            throw new ResponseStatusException(HttpStatus.BAD_REQUEST, "Give a customer, an item and a quantity");
        }
        if (!stock.take(basket.item(), basket.quantity())) {
            log.warn("Cannot sell {} x {} to {}", basket.quantity(), basket.item(), basket.customer());
            throw new ResponseStatusException(HttpStatus.CONFLICT, "Not in stock");
        }
        Order order = new Order(lastId.incrementAndGet(), basket.customer(), basket.item(), basket.quantity());
        log.info("Order {}: {} x {} for {}", order.id(), order.quantity(), order.item(), order.customer());
        return order;
    }
}
