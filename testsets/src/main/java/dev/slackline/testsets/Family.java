package dev.slackline.testsets;

import dev.slackline.problems.Problem;
import dev.slackline.sparse.internal.Checks;
import dev.slackline.support.internal.names.Ids;
import dev.slackline.testsets.internal.ConicFamilies;
import dev.slackline.testsets.internal.Digraph;
import dev.slackline.testsets.internal.Flows;
import dev.slackline.testsets.internal.Grid;
import dev.slackline.testsets.internal.JournalBearing;
import dev.slackline.testsets.internal.Obstacles;
import dev.slackline.testsets.internal.Planning;
import dev.slackline.testsets.internal.SphereHeap;
import dev.slackline.testsets.internal.Tomography;
import dev.slackline.testsets.internal.WideMatrices;
import java.util.SplittableRandom;

/** Families of large sparse problems. The same scale and seed always give the same problem. */
public enum Family {
    /** Minimum-cost flow on a random graph: 100,000 nodes and 800,000 arcs at scale 1. */
    FLOW_RANDOM,
    /** Minimum-cost flow on a cubic lattice: 125,000 nodes and 735,000 arcs. */
    FLOW_GRID3D,
    /** Optimal transport between two clouds of 1,200 points in the plane. */
    TRANSPORT,
    /** Ten commodities that share the arcs of a network of 3,000 nodes. */
    MULTICOMMODITY,
    /** The relaxation of covering 10,000 items with 200,000 sets. */
    SET_COVER,
    /** The least 1-norm that explains 20,000 measurements of a sparse signal. */
    BASIS_PURSUIT,
    /** A membrane over an obstacle: an LCP with 1,000,000 unknowns. */
    OBSTACLE2D,
    /** The same in three dimensions. */
    OBSTACLE3D,
    /** An obstacle problem with a wind, so that M is unsymmetric: 490,000 unknowns. */
    CONVECTION2D,
    /** One step of a frictionless heap of 46,656 spheres, whose M is singular. */
    CONTACT,
    /** A Fisher market of 300 buyers and 300 goods: a weighted LCP. */
    FISHER,
    /** The SDP that bounds the largest cut of a random graph of 1,000 nodes and 5,000 edges. */
    MAX_CUT,
    /** The SDP for the Lovász number of a random graph of 300 nodes and 4,485 edges. */
    THETA,
    /** The SDP that completes a 500 x 500 matrix of rank 2 from 50,000 entries. */
    COMPLETION,
    /** The relaxation of planning 1,500 items on shared machines over 52 weeks. */
    LOT_SIZING,
    /** The relaxation of choosing among 900 sites for 9,000 customers. */
    FACILITY_LOCATION,
    /** The QP that reconstructs 250 x 250 pixels from 16 views. */
    TOMOGRAPHY,
    /** The oil film of a dimpled bearing: an LCP with 490,000 unknowns. */
    JOURNAL_BEARING,
    /** The second-order cone program that denoises a volume of 63 x 63 x 63 cells: 1,000,188 variables. */
    TOTAL_VARIATION,
    /** A packing LP on a random graph of 100,000 nodes, with a second-order cone for each uncertain row. */
    ROBUST_PACKING;

    /** A scale must be below this. */
    public static final double LARGEST_SCALE = 100;

    /** Returns the name by which the command line knows it, such as {@code flow-random}. */
    public String id() {
        return Ids.of(this);
    }

    /** Makes a problem. The number of unknowns is proportional to the scale, which must be below 100. */
    public Problem generate(double scale, long seed) {
        Checks.requireBetween("the scale", scale, 0, LARGEST_SCALE);
        SplittableRandom random = new SplittableRandom(seed);
        return switch (this) {
            case FLOW_RANDOM -> Flows.minimumCost(Digraph.random(side(100_000, scale, 1), 8, random), random);
            case FLOW_GRID3D -> Flows.minimumCost(Digraph.lattice(new Grid(side(50, scale, 3), 3)), random);
            case TRANSPORT -> Flows.transport(side(1200, scale, 2), random);
            case MULTICOMMODITY -> Flows.multicommodity(Digraph.random(side(3000, scale, 1), 6, random), random);
            case SET_COVER -> WideMatrices.setCover(side(10_000, scale, 1), random);
            case BASIS_PURSUIT -> WideMatrices.basisPursuit(side(20_000, scale, 1), random);
            case OBSTACLE2D -> Obstacles.membrane(new Grid(side(1000, scale, 2), 2), 0, random);
            case OBSTACLE3D -> Obstacles.membrane(new Grid(side(100, scale, 3), 3), 0, random);
            case CONVECTION2D -> Obstacles.membrane(new Grid(side(700, scale, 2), 2), 20, random);
            case CONTACT -> SphereHeap.step(new Grid(side(36, scale, 3), 3), random);
            case LOT_SIZING -> Planning.lotSizing(side(1500, scale, 1), random);
            case FACILITY_LOCATION -> Planning.facilityLocation(side(30, scale, 2), random);
            case TOMOGRAPHY -> Tomography.fewAngles(side(250, scale, 2), random);
            case JOURNAL_BEARING -> JournalBearing.dimpled(new Grid(side(700, scale, 2), 2), random);
            case TOTAL_VARIATION -> ConicFamilies.totalVariation(new Grid(side(63, scale, 3), 3), random);
            case ROBUST_PACKING -> ConicFamilies.robustPacking(side(100_000, scale, 1), random);
            case FISHER -> WeightedProblems.fisherMarket(side(300, scale, 2), side(300, scale, 2), seed);
            case MAX_CUT -> {
                int nodes = side(1000, scale, 1);
                yield Semidefinite.maxCut(nodes, (int) Math.min(5L * nodes, nodes * (nodes - 1L) / 2), seed);
            }
            case THETA -> {
                int nodes = side(300, scale, 2);
                yield Semidefinite.theta(nodes, nodes * (nodes - 1) / 20, seed);
            }
            case COMPLETION -> {
                int size = side(500, scale, 1);
                yield Semidefinite.completion(size, size, 2, size * Math.min(size, 100), seed)
                        .problem();
            }
        };
    }

    private static int side(int atFullScale, double scale, int dimensions) {
        return (int) Math.max(2, Math.round(atFullScale * StrictMath.pow(scale, 1.0 / dimensions)));
    }
}
