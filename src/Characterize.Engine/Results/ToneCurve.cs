namespace Characterize.Engine.Results;

/// <summary>A DCP's tone curve, where it is not the straight one.</summary>
/// <param name="Source"><see cref="Adobe"/>, or the name of the file that it comes from.</param>
/// <param name="Points">Pairs of linear input and output; null leaves the curve to the reader.</param>
internal sealed record ToneCurve(string Source, double[]? Points = null)
{
    public const string Adobe = "adobe";

    /// <summary>The most that the DNG SDK reads.</summary>
    public const int MostPoints = 8192;

    public string Describe() =>
        Points is null ? "none, which means Adobe's default" : $"{Points.Length / 2} points from {Source}";

    /// <summary>What the DNG specification would not allow in it, in words; null if nothing.</summary>
    public string? Fault()
    {
        if (Points is null)
            return null;
        if (Points.Length % 2 != 0 || Points.Length / 2 is < 2 or > MostPoints)
            return $"it must have 2 to {MostPoints} pairs of input and output";
        if (Points is not [0, 0, .., 1, 1] || !Points.All(value => value is >= 0 and <= 1))
            return "it must start at 0, 0 and end at full scale in both input and output, and stay between them";

        // The tag holds single-precision numbers.
        float[] inputs = [.. Points.Chunk(2).Select(point => (float)point[0])];
        bool rises = inputs.Zip(inputs.Skip(1)).All(pair => pair.First < pair.Second);
        return rises ? null : "each input must be above the one before";
    }
}
