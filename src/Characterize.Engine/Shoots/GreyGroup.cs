using Characterize.Engine.Lighting;
using Characterize.Engine.Results;

namespace Characterize.Engine.Shoots;

/// <summary>Captures of a chart whose greys have one colour, so that they were shot under one light.</summary>
/// <param name="Files">In the order of their names.</param>
/// <param name="Typical">The one whose colour is in the middle of the group's.</param>
internal sealed record GreyGroup(ShootFile[] Files, Sighting Typical)
{
    /// <summary>
    /// The share by which the channels' ratios may differ within a group. A judgement: above a lamp's drift, and half
    /// of the 12% from D65 to D75.
    /// </summary>
    private const double LargestSpread = 0.06;

    /// <summary>
    /// The same in mireds, by the files' own matrices, which see through a white balance that the camera has applied
    /// and stated. A judgement: a little more than <see cref="LargestSpread"/> comes to.
    /// </summary>
    private const double LargestMiredSpread = 15;

    /// <summary>The natural logarithm of a grey's blue over its red.</summary>
    public static double BluenessOf(Triple grey) => Math.Log(grey.Blue / grey.Red);

    /// <summary>Groups captures that each have a <see cref="Sighting.Grey"/>. The warmest group is first.</summary>
    public static GreyGroup[] Of(ShootFile[] files, Survey survey)
    {
        bool haveTemperatures = files.All(file => survey.Of(file).White?.Cct is not null);
        double Coolness(Sighting capture) =>
            haveTemperatures ? capture.White!.Cct!.Value : BluenessOf(capture.Grey!.Value);

        List<List<ShootFile>> groups = [];
        foreach (ShootFile file in files.OrderBy(file => Coolness(survey.Of(file))))
        {
            Sighting capture = survey.Of(file);
            List<ShootFile>? alike = groups.Find(group => group.All(other => AreAlike(capture, survey.Of(other))));
            if (alike is null)
                groups.Add([file]);
            else
                alike.Add(file);
        }

        return
        [
            .. groups.Select(group => new GreyGroup(
                [.. group.OrderBy(file => file.Name, StringComparer.Ordinal)],
                survey.Of(group[group.Count / 2])
            )),
        ];
    }

    public bool IsWithin(double mireds, Light light) => Typical.MiredsFrom(light.Temperature.Kelvin) < mireds;

    /// <summary>Such as "about 2900 K by the camera's own matrices".</summary>
    public string DescribeColor() =>
        TemperatureOf(Typical) is { } kelvins
            ? $"{kelvins} by the camera's own matrices"
            : RatioOf(Typical.Grey!.Value);

    /// <summary>Such as "about 2900 K"; null without matrices, or far from white.</summary>
    public static string? TemperatureOf(Sighting capture) =>
        capture.White?.Cct is double kelvin && WhitePoint.IsNearLocus(capture.White.Duv)
            ? Invariant($"about {100 * Math.Round(kelvin / 100):0} K")
            : null;

    public static string RatioOf(Triple grey) => Invariant($"blue over red {Math.Exp(BluenessOf(grey)):0.00}");

    public static bool AreAlike(Sighting capture, Sighting other)
    {
        if (other.White?.Cct is double kelvin && capture.MiredsFrom(kelvin) > LargestMiredSpread)
            return false;

        Triple ratios = capture.Grey!.Value / other.Grey!.Value;
        return ratios.Max / ratios.Min - 1 < LargestSpread;
    }
}
