using Characterize.Engine.Checks;
using Characterize.Engine.Files;
using Characterize.Engine.Fitting;
using Characterize.Engine.Lighting;
using Characterize.Engine.Tables;
using Characterize.Spectral.Sensors;

namespace Characterize.Engine.Workflows;

/// <summary>A camera's raw response to grey under a light, and the words for where it comes from.</summary>
internal sealed record MeasuredNeutral(Light Light, Triple Neutral, string Origin);

/// <summary>Gives sensitivities the white balance of the real camera, or warns that they lack it.</summary>
internal static class SensitivityBalance
{
    /// <summary>Those of the captures that still have the camera's own balance.</summary>
    public static MeasuredNeutral[] NeutralsOf(IEnumerable<ChartFit> captures) =>
        [.. captures.Where(fit => LightChecks.AlreadyBalanced(fit) is null).Select(NeutralOf)];

    /// <summary>Scales red and blue so that they give the neutrals; of several, their geometric mean.</summary>
    public static SensitivityFile Settle(SensitivityFile file, params IReadOnlyList<MeasuredNeutral> neutrals)
    {
        if (neutrals.Count == 0)
        {
            WarnIfLost(file);
            return file;
        }

        Sensor sensor = file.RequireThreeChannels();
        Triple[] gainsByLight = [.. neutrals.Select(measured => GainsFor(file, measured))];
        Triple gains = Triple.Of(k => Math.Exp(gainsByLight.Average(each => Math.Log(each[k]))));

        string origins = string.Join(" and ", neutrals.Select(one => $"{one.Origin} under {one.Light.Name}"));
        Remarks.Assumed(
            file.Path,
            Invariant($"red was scaled by {gains[0]:0.000} and blue by {gains[2]:0.000}, ")
                + $"to take the white balance from {origins}."
        );

        Spectrum[] curves = [.. sensor.Channels.Select((curve, k) => curve.Scale(gains[k]))];
        return file with { Sensor = SensitivityFile.SensorOf(curves), LostBalance = null };
    }

    private static MeasuredNeutral NeutralOf(ChartFit fit) => new(fit.Light, fit.Solution.Neutral, "the capture");

    private static Triple GainsFor(SensitivityFile file, MeasuredNeutral measured)
    {
        Triple predicted = file.Sensor.Neutral(measured.Light.Spectrum).Vector;
        if (!(predicted.Min > 0))
            throw new InputException(file.Path, $"one channel has no response to {measured.Light.Name}");

        Triple gains = measured.Neutral / predicted;
        return gains / gains.Green;
    }

    private static void WarnIfLost(SensitivityFile file)
    {
        if (file.LostBalance is null)
            return;

        Remarks.Doubtful(
            file.Path,
            $"the channels {file.LostBalance}, so each seems to have been scaled alone. That loses the camera's "
                + "white balance: neutrals and the matrices for raw values are wrong, though SMI is not.",
            "Give the camera's raw response to grey as --neutral D65=R,G,B, "
                + "or, to spectral and idt, a chart capture as --under LIGHT FILE."
        );
    }
}
