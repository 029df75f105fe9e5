package dev.romstack.api;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Describes one component of an options record. Its key in a study is its name in snake case.
 *
 * <p>The type is {@code int}, {@code long}, {@code double}, {@code boolean}, {@code String}, {@code Path}, {@link InputSource},
 * {@link FrequencyBand}, an enum
 * (written in lower case with hyphens), or an {@code Optional} or {@code List} of one of these; or a
 * {@link ClosureChoice}, alone or in an {@code Optional}. An option that has no default and is no {@code Optional} or
 * {@code List} is required. Numbers are always finite. The record's constructor rejects other
 * bad values with an {@link IllegalArgumentException}, whose message the user sees.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Option {
    /** What the option means, in one sentence. */
    String help();

    /** The default, as it would be typed after {@code --set KEY=}; empty for none. */
    String byDefault() default "";
}
