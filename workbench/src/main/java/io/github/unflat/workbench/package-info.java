/** The local web application: query, build and browse, over the installed views and formats. */
@NullMarked
package io.github.unflat.workbench;

import org.jspecify.annotations.NullMarked;
