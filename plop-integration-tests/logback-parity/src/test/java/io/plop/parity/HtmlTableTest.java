package io.plop.parity;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.html.HTMLLayout;
import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetupTest;
import io.plop.testing.Throwables;
import jakarta.mail.internet.MimeMessage;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The {@code html} layout with a pattern gives the page of Logback's {@code HTMLLayout}. */
class HtmlTableTest extends BothLayouts {

    static Texts timeless(Texts texts) {
        String start = "start time \\w{3} \\w{3} \\d\\d \\d\\d:\\d\\d:\\d\\d \\S+ \\d{4}<";
        return new Texts(texts.logback().replaceFirst(start, ""), texts.plop().replaceFirst(start, ""));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "%date%thread%level%logger%mdc%msg",
                "%d{HH} [%-7p] <b>%X{user}%X{no:-x} %.2m%n",
                "%C%M%F%L%caller{1}%marker%kvp%maskedKvp{a}%ms%ep%cn%property{region}%ex%xEx{1}%rEx%nopex",
                "%(%-7p %m) %replace(%m){a,b}%red(%p) %boldBlue(x) %gray(x) %highlight(%p) %prefix(%p)",
                "%clr(%p){red}%correlationId%esb(%m){}%wex%wEx%stack{1}"
            })
    void thePage(String pattern) {
        put("user", "<ann>");

        Texts texts = print(htmlLayout(pattern), "html", logback(translated(pattern)), log -> {
            log.debug("<script>alert('a' & \"b\")</script>\n\té\u0001\u007f");
            log.error("failed", Throwables.couldNotSave());
            log.warn("");
        });

        timeless(texts).areTheSame(pattern);
    }

    @Test
    void aMailIsAWholePage() throws Exception {
        GreenMail server = new GreenMail(ServerSetupTest.SMTP.dynamicPort());
        server.start();
        try {
            appender(
                    "mail-event",
                    "host=127.0.0.1",
                    "port=" + server.getSmtp().getPort(),
                    "from=shop@example.com",
                    "to=ops@example.com",
                    "layout.type=html",
                    "layout.pattern=%level%msg");
            log.error("<é>", Throwables.couldNotSave());
            engine.flush();

            MimeMessage mail = server.getReceivedMessages()[0];
            assertThat(mail.getContentType()).isEqualTo("text/html; charset=UTF-8");
            assertThat(mail.getContent().toString().strip())
                    .startsWith("<!DOCTYPE html")
                    .containsSubsequence(">Message</td>", ">&lt;é&gt;</td>", "could not save")
                    .endsWith("</body></html>");
        } finally {
            server.stop();
        }
    }

    @Test
    void aNewTableStartsEveryTenThousandRows() {
        HTMLLayout layout = htmlLayout("%m");
        layout.setTitle("100% of orders");
        Map<String, Object> options = logback("%m");
        options.put("title", layout.getTitle());

        Texts texts = timeless(print(layout, "html", options, log -> {
            for (int i = 0; i < 20_003; i++) {
                log.info("");
            }
        }));

        assertThat(texts.plop().split("<table", -1))
                .hasSize(4)
                .containsExactly(texts.logback().split("<table", -1));
    }
}
