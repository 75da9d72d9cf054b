/** The methods and properties of classes, and which of them restricted text may use. */
@NullMarked
package dev.threadx.compiler.link.member;

import org.jspecify.annotations.NullMarked;
