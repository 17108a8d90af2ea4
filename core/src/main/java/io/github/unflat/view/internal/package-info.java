/** The views and the renderer that core itself provides. Not API. */
@NullMarked
package io.github.unflat.view.internal;

import org.jspecify.annotations.NullMarked;
