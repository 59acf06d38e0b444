package arena.genius;

import java.lang.reflect.InvocationTargetException;
import java.util.Arrays;

/** Why a class cannot be hosted, in words for its author. */
final class LoadException extends Exception {
    private static final long serialVersionUID = 1;

    LoadException(String message) {
        super(message);
    }

    private LoadException(String message, Throwable cause) {
        super(message, cause);
    }

    /** Explains what linking, initialising or constructing the class threw. */
    static LoadException of(String className, Throwable thrown) {
        boolean wrapped = thrown instanceof InvocationTargetException || thrown instanceof ExceptionInInitializerError;
        if (wrapped && thrown.getCause() != null) return of(className, thrown.getCause());
        if (isOldGenius(thrown)) {
            return new LoadException(className + " was written for Genius 8 or earlier: it needs "
                    + missingClass(thrown)
                    + ". The packages negotiator.* are now genius.core.*. Change its imports, and compile it again.");
        }
        if (thrown instanceof NoClassDefFoundError) {
            return new LoadException(className + " needs a class that cannot be loaded: " + missingClass(thrown));
        }
        if (thrown instanceof LinkageError) return new LoadException(className + " cannot be loaded: " + thrown);
        return new LoadException(className + " failed while it was being created:", thrown);
    }

    static boolean isOldGenius(Throwable thrown) {
        return thrown instanceof NoClassDefFoundError && missingClass(thrown).matches("negotiator\\.\\S+");
    }

    private static String missingClass(Throwable thrown) {
        return String.valueOf(thrown.getMessage()).replace('/', '.');
    }

    /** Prints the message and the class's own stack frames, and ends the process. */
    void exit() {
        System.err.println(getMessage());
        if (getCause() != null) {
            getCause().setStackTrace(Arrays.stream(getCause().getStackTrace())
                    .takeWhile(frame -> !frame.getClassName().matches("(jdk\\.internal\\.reflect|arena\\.genius)\\..*"))
                    .toArray(StackTraceElement[]::new));
            getCause().printStackTrace();
        }
        System.exit(1);
    }
}
