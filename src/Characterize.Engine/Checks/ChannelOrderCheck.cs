using Characterize.Engine.Diagnosis;
using Characterize.Engine.Fitting;

namespace Characterize.Engine.Checks;

/// <summary>
/// Whether the channels are red, green and blue, in that order. Each channel of any real camera follows the matching
/// channel of a typical one most closely.
/// </summary>
internal static class ChannelOrderCheck
{
    private const string ReorderRemedy =
        "Save the data in the order red, green, blue, or correct the file's colour filter pattern.";

    public static Finding? Of(ChartFit fit)
    {
        if (FitTypicalToCamera(fit) is not Matrix3 typicalToCamera)
            return null;

        Triple cameraRed = typicalToCamera.Row0;
        Triple cameraBlue = typicalToCamera.Row2;

        // Exchanging any two channels turns the determinant's sign.
        bool inOrder =
            typicalToCamera.Determinant > 0 && cameraRed.Red > cameraBlue.Red && cameraBlue.Blue > cameraRed.Blue;
        if (inOrder)
            return null;

        bool redAndBlueExchanged = cameraBlue.Red > cameraRed.Red && cameraRed.Blue > cameraBlue.Blue;
        if (!redAndBlueExchanged)
            return Misordered("The channels are not in the order red, green, blue.", ReorderRemedy);

        string? pattern = fit.Readings.GivenPattern;
        return Misordered(
            "Red and blue are exchanged: the red patch reads brightest in the blue channel.",
            pattern is null ? ReorderRemedy : $"Give --cfa {string.Concat(pattern.Select(ExchangeRedAndBlue))}."
        );
    }

    /// <summary>From a typical camera's balanced readings to this one's; null if they are singular.</summary>
    private static Matrix3? FitTypicalToCamera(ChartFit fit)
    {
        // The fitter takes its targets as L*a*b* and turns them back, so any three shares of white can be passed so.
        FitSample SampleOf(FitPatch patch) =>
            new(patch.TypicalBalanced, Lab.FromRelative(fit.Solution.SampleOf(patch).Balanced));

        return ColorFitter.LeastSquares([.. fit.Solution.Problem.Used.Select(SampleOf)]);
    }

    private static char ExchangeRedAndBlue(char color) =>
        color switch
        {
            'R' => 'B',
            'B' => 'R',
            _ => color,
        };

    private static Finding Misordered(string message, string remedy) =>
        new("channel-order", Severity.Error, message, remedy);
}
