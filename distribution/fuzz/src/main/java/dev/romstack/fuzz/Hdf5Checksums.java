package dev.romstack.fuzz;

import com.code_intelligence.jazzer.api.HookType;
import com.code_intelligence.jazzer.api.MethodHook;
import java.lang.invoke.MethodHandle;
import org.jspecify.annotations.Nullable;

/** Has the reader ignore the checksums of HDF5's newer headers, which no mutation would get past. */
public final class Hdf5Checksums {
    private static final String CHECKER = "dev.romstack.formats.internal.Checksums";

    private Hdf5Checksums() {}

    @MethodHook(type = HookType.REPLACE, targetClassName = CHECKER, targetMethod = "requireLookup3")
    public static void accept(MethodHandle method, @Nullable Object self, Object[] arguments, int hook) {}
}
