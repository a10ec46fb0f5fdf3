using Characterize.Engine.Captures;
using Characterize.Engine.Files;
using Characterize.Engine.Profiles;
using Characterize.Engine.Sampling;
using Characterize.Spectral.Sensors;

namespace Characterize.Cli.Tests.Judges;

/// <summary>Holds another program's rendering of a chart against that of `develop`.</summary>
public abstract class RenderingTest : CommandTest
{
    /// <summary>Mean ΔE00.</summary>
    private const double Agreement = 0.3;

    private static readonly IccProfile ProPhoto = IccProfile.Of(RgbSpace.ProPhoto, linear: true);

    internal static Lab LabOf(Triple pcs) => Xyz.From(pcs).ToLab(Xyz.D50);

    internal static Triple[] Triples(string text) =>
        [.. NumbersIn(text).Chunk(3).Select(row => new Triple(row[0], row[1], row[2]))];

    internal static double MeanDifference(Lab[] one, Lab[] other)
    {
        Assert.Equal(one.Length, other.Length);
        return one.Zip(other, ColorDifference.DeltaE2000).Average();
    }

    internal static void AssertAgree(Lab[] ours, Lab[] theirs, string what, double limit = Agreement)
    {
        double mean = MeanDifference(ours, theirs);
        TestContext.Current.TestOutputHelper!.WriteLine(Invariant($"{what}: {mean:0.000} ΔE00"));
        Assert.InRange(mean, 0, limit);
    }

    /// <summary>
    /// Profiles ~poor into ~out. A poor camera has a strong map, so that a silent fall-back to the matrix shows.
    /// </summary>
    internal void ProfilePoorCamera(string options, params string[] more)
    {
        foreach (string light in (string[])["A", "D65"])
            Scratch.Capture($"poor/{light}.dng", light, sensor: ModelSensors.KodakDcs200);
        Json($"profile ~poor -o ~out --no-report {options}".TrimEnd(), more);
    }

    internal Lab[] Developed(string light, string profile = "~out/profile.dcp", params string[] more) =>
        [.. Develop(light, profile, "ours.tif", more).Select(rgb => LabOf(ProPhoto.RgbToPcs * rgb))];

    /// <summary>Writes ~balanced.tif, the white-balanced camera values, and returns its patches.</summary>
    internal Triple[] Balanced(string light, params string[] more)
    {
        Scratch.Write("unchanged.icc", ProPhoto.ToBytes(version: 2));
        return Develop(light, "~unchanged.icc", "balanced.tif", more);
    }

    /// <summary>The patches of a picture, by the profile that it carries.</summary>
    internal Lab[] ColorsIn(string picture)
    {
        Scratch.Run("sh", "-c", $"exiftool -b -ICC_Profile {picture} > carried.icc");
        IccProfile space = ReadIcc("carried.icc");
        Transfer? transfer = space.Curve is null ? null : new("its own", space.Curve);
        return [.. Patches(picture, transfer).Select(rgb => LabOf(space.RgbToPcs * rgb))];
    }

    internal Triple[] Patches(string name, Transfer? transfer = null)
    {
        using var picture = CaptureReader.Open(Scratch[name], new() { Transfer = transfer });
        return [.. ChartSampler.Read(picture, new(Samples.Chart)).Patches.Select(patch => (Triple)patch.Rgb)];
    }

    internal IccProfile ReadIcc(string name)
    {
        using var file = InputFile.Open(Scratch[name]);
        return IccProfile.Read(file);
    }

    internal Lab[] ByLittleCms(string profile, IEnumerable<Triple> colors)
    {
        IEnumerable<string> rows = colors
            .Select(rgb => rgb * 255)
            .Select(rgb => Invariant($"{rgb[0]} {rgb[1]} {rgb[2]}\n"));
        Scratch.Write("colors.txt", string.Concat(rows));
        string xyz = Scratch.Run("sh", "-c", $"transicc -n -t1 -c0 -i {profile} -o '*XYZ' < colors.txt");
        return [.. Triples(xyz).Select(percent => LabOf(percent / 100))];
    }

    private Triple[] Develop(string light, string profile, string name, params string[] more)
    {
        Json($"develop ~poor/{light}.dng --profile {profile} --space prophoto --bits float -o ~{name}", more);
        return Patches(name);
    }
}
