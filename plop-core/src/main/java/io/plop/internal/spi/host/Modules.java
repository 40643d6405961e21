package io.plop.internal.spi.host;

/** A trimmed runtime may lack modules of the JDK that only some features need. */
public final class Modules {
    private Modules() {}

    /** Call it before touching a class that uses the module. Throws {@code IllegalArgumentException}. */
    public static void require(String module, String who) {
        if (ModuleLayer.boot().findModule(module).isEmpty() && !isNativeImage()) {
            throw new IllegalArgumentException(who + " needs the module " + module + ", which this Java runtime lacks");
        }
    }

    private static boolean isNativeImage() {
        return System.getProperty("org.graalvm.nativeimage.imagecode") != null;
    }
}
