package dev.romstack.launcher;

import java.util.Collection;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.hooks.resolver.ResolverHook;
import org.osgi.framework.hooks.service.FindHook;
import org.osgi.framework.wiring.BundleCapability;
import org.osgi.framework.wiring.BundleRequirement;
import org.osgi.framework.wiring.BundleRevision;

/** Keeps new bundles from importing from, or referring to the services of, one that is only waiting for its last run to end. */
final class RetiredBundles implements ResolverHook, FindHook {
    private final Set<Long> ids = ConcurrentHashMap.newKeySet();

    void add(Bundle bundle) {
        ids.add(bundle.getBundleId());
    }

    boolean provides(BundleCapability capability) {
        return ids.contains(capability.getRevision().getBundle().getBundleId());
    }

    @Override
    public void filterMatches(BundleRequirement requirement, Collection<BundleCapability> candidates) {
        candidates.removeIf(this::provides);
    }

    @Override
    public void find(
            BundleContext user, String name, String filter, boolean all, Collection<ServiceReference<?>> references) {
        references.removeIf(reference -> ids.contains(reference.getProperty(Constants.SERVICE_BUNDLEID)));
    }

    @Override
    public void filterResolvable(Collection<BundleRevision> candidates) {}

    @Override
    public void filterSingletonCollisions(BundleCapability singleton, Collection<BundleCapability> collisions) {
        collisions.clear();
    }

    @Override
    public void end() {}
}
