namespace Characterize.Engine.Results;

/// <summary>Of all a calibration's errors, the one that a user of the DCP gets on colours outside the fit.</summary>
/// <param name="DeltaE2000">Its mean and maximum.</param>
/// <param name="Basis">What gives it, in a few words.</param>
internal sealed record ExpectedError(ErrorSummary DeltaE2000, string Basis)
{
    private const string InReader = "as a reader blends it";

    public static ExpectedError Of(Calibration light)
    {
        ErrorSummary heldOut = light.WithMap?.CrossValidated ?? light.CrossValidated;

        // A light that is not in the DCP never gets its own calibration.
        if (light.InReader is { OwnShare: null } outside)
            return new ExpectedError(outside.Whole(), InReader);

        // The blend is scored on the fitted patches, so it may flatter, and never stands in for a larger error.
        if (light.InReader is { } reader && reader.FallsShort() && reader.Whole().Mean > heldOut.Mean)
            return new ExpectedError(reader.Whole(), InReader);

        return new ExpectedError(heldOut, light.WithMap is null ? "matrix alone" : "matrix and map");
    }
}
