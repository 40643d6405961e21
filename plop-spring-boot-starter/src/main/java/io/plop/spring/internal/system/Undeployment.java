package io.plop.spring.internal.system;

import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletContextEvent;
import jakarta.servlet.ServletContextListener;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.web.WebApplicationInitializer;

/**
 * Shuts Plop down with its WAR, also if the application failed to start and so never closes. Spring finds this class
 * only in a servlet container. Its listener is the first to be added, and so the last to be told.
 */
@Order(Ordered.HIGHEST_PRECEDENCE)
public final class Undeployment implements WebApplicationInitializer, ServletContextListener {

    @Override
    public void onStartup(ServletContext context) {
        if (Undeployment.class.getClassLoader().equals(context.getClassLoader())) {
            context.addListener(this);
        }
    }

    @Override
    public void contextDestroyed(ServletContextEvent event) {
        Applications.shutDown();
    }
}
