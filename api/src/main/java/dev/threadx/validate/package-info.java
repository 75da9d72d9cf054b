/**
 * Validators, which are expressions that give a {@link dev.threadx.Result}. Start at {@link
 * dev.threadx.validate.Validators}.
 */
@NullMarked
package dev.threadx.validate;

import org.jspecify.annotations.NullMarked;
