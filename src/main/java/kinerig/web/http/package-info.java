/**
 * What every route needs and no rig has a part in: the socket, access, request bodies, replies and the page's files. It
 * knows nothing of the lab.
 */
@NullMarked
package kinerig.web.http;

import org.jspecify.annotations.NullMarked;
