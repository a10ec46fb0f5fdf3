using Characterize.Engine.Diagnosis;

namespace Characterize.Engine.Results;

/// <summary>Results side by side, each set against the first. It is comparison.json (docs/comparing.md).</summary>
internal sealed record Comparison(
    IReadOnlyList<ComparedResult> Results,
    IReadOnlyList<ComparedPair> Pairs,
    bool SameLamps,
    IReadOnlyList<Finding> Findings,
    Provenance Provenance
);

/// <summary>One input, with the figures that it states itself. A DCP or a DNG states few.</summary>
internal sealed record ComparedResult(string Label, string Kind, string? Camera, IReadOnlyList<ComparedLight> Lights)
{
    public string? SerialNumber { get; init; }

    public string? Lens { get; init; }

    public string? Date { get; init; }

    public QualityFigures? Quality { get; init; }
}

/// <summary>A result under one of its own lights. <paramref name="DeltaE2000"/> is cross-validated.</summary>
internal sealed record ComparedLight(
    string Light,
    Triple? Multipliers,
    bool HasMap,
    SmiResult? Smi = null,
    ErrorSummary? DeltaE2000 = null
);

/// <summary>From sensitivities. The SMI is on CIE 13.3's samples 1 to 8, under D55.</summary>
internal sealed record QualityFigures(
    bool Estimated,
    StatedFigure Vora,
    StatedFigure Neugebauer,
    StatedFigure Cqf,
    StatedFigure? Smi
);

/// <summary>A figure, with its standard uncertainty if that is known.</summary>
internal sealed record StatedFigure(double Value, double? Uncertainty);

/// <summary>One result against the first, with the verdicts over all the lights that they share.</summary>
internal sealed record ComparedPair(
    string Label,
    string Against,
    Likeness Color,
    Likeness WhiteBalance,
    IReadOnlyList<LightDifference> Lights
);

/// <summary>How two results differ under one light.</summary>
/// <param name="Light">Its name, or both names where they differ.</param>
/// <param name="DeltaE2000">Between the two matrices, on the same white-balanced values.</param>
/// <param name="WithMaps">The same with any hue-saturation maps; null if neither has one.</param>
/// <param name="Color">The verdict on the mean of <paramref name="DeltaE2000"/>.</param>
/// <param name="WhiteBalance">Null where a result does not have the camera's own balance.</param>
/// <param name="Patches">The colours, through the matrices.</param>
internal sealed record LightDifference(
    string Light,
    ErrorSummary DeltaE2000,
    ErrorSummary? WithMaps,
    Likeness Color,
    BalanceDifference? WhiteBalance,
    IReadOnlyList<PatchDifference> Patches
);

/// <summary>By what share the red and blue multipliers exceed the first result's.</summary>
internal sealed record BalanceDifference(double Red, double Blue, Likeness Likeness);

/// <summary>One colour by the first result's matrix and by the other's, as L*a*b* under D50.</summary>
internal sealed record PatchDifference(int Id, string Name, Lab First, Lab Other)
{
    public double DeltaE2000 => ColorDifference.DeltaE2000(First, Other);
}

/// <summary>Whether a difference is more than its uncertainty.</summary>
/// <param name="Verdict">One of the constants.</param>
/// <param name="Reason">A clause that says why.</param>
/// <param name="Limit">What two shoots of one camera stay within under the same lamp; null if it is not known.</param>
/// <param name="LimitWithLamps">The same under lamps that may have differed; null if they did not.</param>
internal sealed record Likeness(string Verdict, string Reason, double? Limit = null, double? LimitWithLamps = null)
{
    public const string Same = "same";
    public const string Different = "different";
    public const string CannotTell = "cannot tell";
}
