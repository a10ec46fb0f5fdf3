using System.Runtime.CompilerServices;

namespace Characterize.Engine.Fitting;

/// <summary>The derivatives of three residuals with respect to relative X, Y and Z.</summary>
internal readonly record struct OutputSlopes(TripleLanes WithX, TripleLanes WithY, TripleLanes WithZ);

/// <summary>A colour's difference from its target as three numbers, whose length it is.</summary>
/// <param name="Cost">Which difference.</param>
/// <param name="White">Only L*u*v* depends on it.</param>
internal readonly record struct ColorResiduals(FitCost Cost, Xyz White)
{
    /// <summary>
    /// The step of a forward difference in L*a*b*'s cube roots, which are of order 1. A judgement: near the square root
    /// of a double's precision, where rounding and curvature cost about the same.
    /// </summary>
    private const double DifferenceStep = 1e-7;

    /// <summary>For a colour that is given by <see cref="LabLanes.Compress(in TripleLanes)"/>.</summary>
    public TripleLanes Of(in LabLanes target, in TripleLanes cubeRoots)
    {
        LabLanes result = LabLanes.FromCompressed(cubeRoots);
        return Cost switch
        {
            FitCost.DeltaE2000 or FitCost.DeltaE2000Squared => Ciede2000.Residuals(target, result),
            FitCost.Luv => LuvOf(result) - LuvOf(target),
            _ => result.Vector - target.Vector,
        };
    }

    /// <summary>
    /// The difference is taken in the cube roots, which spares taking them again; their own derivative is exact.
    /// </summary>
    public OutputSlopes SlopesAt(in LabLanes target, in TripleLanes cubeRoots, in TripleLanes residuals) =>
        new(
            SlopeWithRoot(0, target, cubeRoots, residuals) * LabLanes.CompressionSlope(cubeRoots.X),
            SlopeWithRoot(1, target, cubeRoots, residuals) * LabLanes.CompressionSlope(cubeRoots.Y),
            SlopeWithRoot(2, target, cubeRoots, residuals) * LabLanes.CompressionSlope(cubeRoots.Z)
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TripleLanes SlopeWithRoot(int axis, in LabLanes target, in TripleLanes cubeRoots, in TripleLanes residuals)
    {
        if (Cost is FitCost.Lab or FitCost.LabSquared)
            return TripleLanes.All(Lab.SlopesWithCompressed.Row(axis));

        TripleLanes moved = cubeRoots + TripleLanes.All(Triple.Axis(axis) * DifferenceStep);
        return (Of(target, moved) - residuals) * (1 / DifferenceStep);
    }

    private TripleLanes LuvOf(in LabLanes colors)
    {
        Span<Triple> each = stackalloc Triple[Lanes.Count];
        for (int lane = 0; lane < each.Length; lane++)
            each[lane] = colors[lane].ToXyz(White).ToLuv(White);
        return TripleLanes.Of(each);
    }
}
