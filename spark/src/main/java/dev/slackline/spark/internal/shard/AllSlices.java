package dev.slackline.spark.internal.shard;

import dev.slackline.spark.internal.cluster.Journal;
import dev.slackline.spark.internal.cluster.Merge;

/** The slices of one run: those of the partitions, and last the driver's own. */
public final class AllSlices {
    public final Slice own;
    private final Journal<Shard> shards;

    public AllSlices(Journal<Shard> shards, Slice own) {
        this.shards = shards;
        this.own = own;
    }

    public void update(Journal.Update<Slice> update) {
        shards.update(shard -> update.apply(shard.slice()));
        update.apply(own);
    }

    public <T> T ask(Journal.Query<Slice, T> query, Merge<T> merge) {
        return merge.of(shards.ask(shard -> query.ask(shard.slice()), merge), query.ask(own));
    }

    public int rows() {
        return own.iterate.y.length;
    }
}
