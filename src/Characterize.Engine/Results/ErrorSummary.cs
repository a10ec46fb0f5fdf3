namespace Characterize.Engine.Results;

/// <summary>The mean and the largest of some colour differences.</summary>
internal sealed record ErrorSummary(double Mean, double Max)
{
    public static ErrorSummary Of(IEnumerable<double> errors)
    {
        double[] all = [.. errors];
        return new ErrorSummary(all.Average(), all.Max());
    }

    public override string ToString() => Invariant($"{Mean:0.00} / {Max:0.00}");
}

/// <summary>A fit's ΔE00 on the patches that made it, and on each patch when it is left out.</summary>
internal sealed record ErrorPair(ErrorSummary DeltaE2000, ErrorSummary CrossValidated);
