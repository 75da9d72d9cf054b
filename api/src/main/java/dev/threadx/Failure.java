package dev.threadx;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Why a step failed, and on what.
 *
 * @param input what the step was given
 * @param message that of the exception
 */
public record Failure(@Nullable Object input, String message, RuntimeException exception)
    implements Serializable {}
