/** Requests and replies, and what every page shares. */
@NullMarked
package io.github.unflat.workbench.internal.http;

import org.jspecify.annotations.NullMarked;
