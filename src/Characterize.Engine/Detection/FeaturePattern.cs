using System.Numerics;
using Characterize.Engine.Charts;

namespace Characterize.Engine.Detection;

/// <summary>Places on a chart, with the features that a <see cref="FeatureMap"/> should show there.</summary>
internal sealed class FeaturePattern
{
    /// <summary>A variance, in squared logarithms. A judgement: a feature that varies less is only noise.</summary>
    private static readonly Vector3 LeastVariance = new(1e-4f);

    /// <summary>The expected features, with a mean of 0 and a variance of 1.</summary>
    private readonly Vector3[] standardized;

    private FeaturePattern(Point[] places, Vector3[] standardized)
    {
        Places = places;
        this.standardized = standardized;
    }

    /// <summary>In pitches.</summary>
    public Point[] Places { get; }

    public static FeaturePattern Of(Point[] places, Vector3[] features) => new(places, Standardize(features));

    public static Vector3 Mean(Vector3[] features) => features.Aggregate(Vector3.Add) / features.Length;

    /// <summary>The mean of the three features' correlations: near 1 on the chart, and −1 on its negative.</summary>
    public float Correlation(ReadOnlySpan<Vector3> seen)
    {
        Vector3 sum = default;
        Vector3 squares = default;
        Vector3 products = default;
        for (int i = 0; i < seen.Length; i++)
        {
            sum += seen[i];
            squares += seen[i] * seen[i];
            products += seen[i] * standardized[i];
        }

        Vector3 mean = sum / seen.Length;
        Vector3 variance = Vector3.Max(squares / seen.Length - mean * mean, LeastVariance);
        return Vector3.Sum(products / seen.Length / Vector3.SquareRoot(variance)) / 3;
    }

    private static Vector3[] Standardize(Vector3[] features)
    {
        Vector3 mean = Mean(features);
        Vector3 variance = Mean(Array.ConvertAll(features, feature => (feature - mean) * (feature - mean)));
        Vector3 deviation = Vector3.SquareRoot(variance + LeastVariance);
        return Array.ConvertAll(features, feature => (feature - mean) / deviation);
    }
}
