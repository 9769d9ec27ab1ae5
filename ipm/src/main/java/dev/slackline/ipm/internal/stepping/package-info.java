/** Time steps of a simulation whose contacts change. Nothing here allocates but to grow. */
@NullMarked
package dev.slackline.ipm.internal.stepping;

import org.jspecify.annotations.NullMarked;
