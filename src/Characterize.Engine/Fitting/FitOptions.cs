using Characterize.Engine.Corrections;

namespace Characterize.Engine.Fitting;

/// <summary>The choices that a user has in a fit.</summary>
internal sealed record FitOptions
{
    public Observer Observer { get; init; } = Observer.Cie1931;

    /// <summary>What may be taken out of the readings, if the chart shows it.</summary>
    public Effects Corrections { get; init; } = Effects.Correctable;

    /// <summary>Fit even the patches that the others contradict.</summary>
    public bool KeepSuspects { get; init; }

    /// <summary>Make no hue-saturation map.</summary>
    public bool MatrixOnly { get; init; }

    /// <summary>The least luminance that a ForwardMatrix may give blue; null for no limit.</summary>
    public double? BlueFloor { get; init; }

    /// <summary>One a patch; 0 leaves the patch out. Null weighs all alike.</summary>
    public double[]? Weights { get; init; }

    /// <summary>The standard deviation of a real patch from its reference, in each of L*, a* and b*.</summary>
    public double? ReferenceTolerance { get; init; }

    /// <summary>
    /// That of a lamp's temperature from its light's, in mireds. The rest of its spectrum's error goes with it.
    /// </summary>
    public double? LampTolerance { get; init; }

    /// <summary>With more patches left out, of a chart that has <paramref name="count"/>.</summary>
    public FitOptions Without(IReadOnlyList<int> patches, int count)
    {
        double WeightOf(int patch) => patches.Contains(patch) ? 0 : Weights?[patch] ?? 1;

        return patches.Count == 0 ? this : this with { Weights = [.. Enumerable.Range(0, count).Select(WeightOf)] };
    }
}
