package dev.romstack.cli.console;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.ILoggerFactory;
import org.slf4j.IMarkerFactory;
import org.slf4j.Marker;
import org.slf4j.event.Level;
import org.slf4j.helpers.BasicMarkerFactory;
import org.slf4j.helpers.LegacyAbstractLogger;
import org.slf4j.helpers.MessageFormatter;
import org.slf4j.helpers.NOPMDCAdapter;
import org.slf4j.spi.MDCAdapter;
import org.slf4j.spi.SLF4JServiceProvider;

/** Sends SLF4J's events to the console, where they neither tear the progress bar nor show stack traces unasked. */
public final class ConsoleLogging implements SLF4JServiceProvider {
    /** These log what they also throw, and what they throw reaches the user as one message. */
    private static final List<String> QUIET_LIBRARIES =
            List.of("org.jline", "org.apache.spark", "org.apache.hadoop", "org.sparkproject", "io.netty");

    private static volatile @Nullable Console target;

    static void sendTo(Console console) {
        target = console;
    }

    @Override
    public ILoggerFactory getLoggerFactory() {
        return ConsoleLogger::new;
    }

    @Override
    public IMarkerFactory getMarkerFactory() {
        return new BasicMarkerFactory();
    }

    @Override
    public MDCAdapter getMDCAdapter() {
        return new NOPMDCAdapter();
    }

    @Override
    public String getRequestedApiVersion() {
        return "2.0.99";
    }

    @Override
    public void initialize() {}

    private static final class ConsoleLogger extends LegacyAbstractLogger {
        ConsoleLogger(String name) {
            this.name = name;
        }

        @Override
        public boolean isTraceEnabled() {
            return false;
        }

        @Override
        public boolean isDebugEnabled() {
            return isVerbose() && !isQuietLibrary();
        }

        @Override
        public boolean isInfoEnabled() {
            return isDebugEnabled();
        }

        @Override
        public boolean isWarnEnabled() {
            return isVerbose() || !isQuietLibrary();
        }

        @Override
        public boolean isErrorEnabled() {
            return isWarnEnabled();
        }

        private boolean isQuietLibrary() {
            return QUIET_LIBRARIES.stream().anyMatch(name::startsWith);
        }

        private static boolean isVerbose() {
            Console console = target;
            return console != null && console.verbosity() == Console.Verbosity.VERBOSE;
        }

        @Override
        protected @Nullable String getFullyQualifiedCallerName() {
            return null;
        }

        @Override
        protected void handleNormalizedLoggingCall(
                Level level,
                @Nullable Marker marker,
                String pattern,
                Object @Nullable [] arguments,
                @Nullable Throwable cause) {
            Console console = target;
            if (console == null) {
                return;
            }
            String message =
                    MessageFormatter.arrayFormat(pattern, arguments, null).getMessage();
            if (level.toInt() >= Level.WARN.toInt()) {
                console.warning(message);
            } else {
                console.note(name.substring(name.lastIndexOf('.') + 1) + ": " + message);
            }
            if (cause != null) {
                console.trace(cause);
            }
        }
    }
}
