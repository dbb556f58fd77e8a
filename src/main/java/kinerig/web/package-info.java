/**
 * The HTTP API and the live page. It sees the daemon through {@link kinerig.web.Lab}, and takes samples from the
 * control thread through each rig's {@link kinerig.web.LiveFeed}.
 */
@NullMarked
package kinerig.web;

import org.jspecify.annotations.NullMarked;
