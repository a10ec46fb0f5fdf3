using System.Runtime.InteropServices;
using Characterize.Engine.Charts;
using Characterize.Engine.Lighting;
using Characterize.Engine.Rendering;
using Characterize.Engine.Tiff;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;

namespace Characterize.Support;

/// <summary>Renders a <see cref="Take"/>, as a DNG or as a developed TIFF.</summary>
internal sealed class TakeFile
{
    private const double FrameReflectance = 0.035;
    private const double SurroundReflectance = 0.12;
    private const double ReadNoiseShare = 0.03;

    /// <summary>Drawn once, since drawing them takes longer than all else.</summary>
    private static readonly double[] Deviates = [.. Normal.Samples(new MersenneTwister(1), 0, 1).Take(1 << 16)];

    private readonly Take take;
    private readonly Simulator ideal;
    private readonly Random random;

    // By surface: the patches, then the frame, the surround and the cover.
    private readonly Triple[] underLamp;
    private readonly Triple[] underSecondLamp;

    private TakeFile(Take take)
    {
        this.take = take;
        ideal = take.Ideal;
        random = new Random(take.Scene.Seed);
        underLamp = SeeSurfaces(take.Lamp);
        underSecondLamp = SeeSurfaces(take.SecondLamp ?? take.Lamp);
    }

    private int Width => take.Scene.Width;

    private int Height => take.Scene.Height;

    /// <summary>Returns the path, which is <paramref name="stem"/> with an extension.</summary>
    public static string Write(Take take, string stem)
    {
        var file = new TakeFile(take);
        if (take.RenderedTo is { } space)
            return file.Save($"{stem}.tif", TiffTags(), file.Developed(space));

        return file.Save($"{stem}.dng", file.DngTags(), file.Mosaic());
    }

    private static TiffWriter TiffTags() => new TiffWriter().Set(Tag.Photometric, TagType.Short, Photometric.Rgb);

    private string Save(string path, TiffWriter tags, ushort[] samples)
    {
        using FileStream stream = File.Create(path);
        stream.Write(tags.ImageHeader(Width, Height, samples.Length / (Width * Height), 16, rowsPerStrip: Height));
        stream.Write(MemoryMarshal.AsBytes(samples.AsSpan()));
        return path;
    }

    private TiffWriter DngTags()
    {
        const int StandardLightA = 17;
        const int D65 = 21;

        TiffWriter tags = ideal.TagsWithoutColor();
        if (take.MakersUnit is not { } unit)
            return tags;

        double[] MatrixUnder(string light) =>
            (take with { Camera = unit, Lamp = Light.Named(light)! }).Ideal.MakersColorMatrix().ToRowMajor();

        return tags.Set(Tag.CalibrationIlluminant1, TagType.Short, StandardLightA)
            .Set(Tag.ColorMatrix1, TagType.SignedRational, MatrixUnder("A"))
            .Set(Tag.CalibrationIlluminant2, TagType.Short, D65)
            .Set(Tag.ColorMatrix2, TagType.SignedRational, MatrixUnder("D65"));
    }

    private ushort[] Mosaic()
    {
        var samples = new ushort[Width * Height];
        ForEachPixel(
            (x, y, level) =>
            {
                double stored = take.Response(Noisy(level[take.Scene.Pattern[y, x]]));
                double counts = Simulator.Black + stored * (Simulator.White - Simulator.Black);
                samples[y * Width + x] = (ushort)Math.Clamp(Math.Round(counts), 0, Simulator.White);
            }
        );
        return samples;
    }

    private ushort[] Developed(RgbSpace space)
    {
        Matrix3 adapt = ChromaticAdaptation.Bradford.Between(take.Lamp.White, Xyz.From(space.RgbToXyz * Triple.One));
        Matrix3 toSpace = space.RgbToXyz.Inverse() * adapt * ideal.MakersColorMatrix().Inverse();
        toSpace = toSpace.Scale(1 / (toSpace * ideal.Neutral).Max);

        var samples = new ushort[3 * Width * Height];
        ForEachPixel(
            (x, y, level) =>
            {
                Triple color = toSpace * level.Map(Noisy);
                for (int channel = 0; channel < 3; channel++)
                    samples[3 * (y * Width + x) + channel] = (ushort)(
                        ushort.MaxValue * Math.Clamp(color[channel], 0, 1)
                    );
            }
        );
        return samples;
    }

    /// <summary>The scene is worked out once for each two by two pixels.</summary>
    private void ForEachPixel(Action<int, int, Triple> store)
    {
        for (int top = 0; top < Height; top += 2)
        {
            for (int left = 0; left < Width; left += 2)
            {
                Triple level = LevelAt(new Point(left + 0.5, top + 0.5));
                for (int site = 0; site < 4; site++)
                    store(left + site % 2, top + site / 2, level);
            }
        }
    }

    private Triple LevelAt(Point pixel)
    {
        Point place = ideal.Pose.ToChart(pixel);
        Point inFrame = (pixel - new Point(Width / 2.0, Height / 2.0)) * (2.0 / Width);
        var spot = new Spot(place, ideal.Pose.ToUnit(place), inFrame);

        int surface = SurfaceAt(spot);
        Triple reflected = underLamp[surface] * take.Shade(spot) + underSecondLamp[surface] * take.SecondShade(spot);
        Triple stray = ideal.Neutral * (take.Scene.Exposure * take.Stray(spot));
        return (reflected + stray) * take.Lens(spot);
    }

    private int SurfaceAt(Spot spot)
    {
        int frame = take.Chart.Count;
        if (take.Cover?.Hides(spot) == true)
            return frame + 2;
        if (!ideal.Pose.IsOnChart(spot.Place))
            return frame + 1;

        int patch = ideal.Pose.PatchAt(spot.Place);
        return patch == ChartPose.NoPatch ? frame : patch;
    }

    private Triple[] SeeSurfaces(Light lamp)
    {
        static double LuminanceOf(Light light) => Observer.Cie1931.Functions[1].Dot(light.Spectrum);

        Spectrum[] surfaces =
        [
            .. take.Chart.Reflectances,
            Spectrum.Ones.Scale(FrameReflectance),
            Spectrum.Ones.Scale(SurroundReflectance),
            take.Cover?.Reflectance ?? Spectrum.Ones,
        ];
        Triple Response(Spectrum surface, Light light) =>
            Triple.Of(channel => take.Camera.Channels[channel].Times(light.Spectrum).Dot(surface)) / LuminanceOf(light);

        double gain = take.Scene.Exposure / Response(Spectrum.Ones, take.Lamp).Max;
        return Array.ConvertAll(surfaces, surface => Response(surface, lamp) * gain);
    }

    private double Noisy(double level)
    {
        double deviation = take.Scene.Noise * Math.Sqrt(Math.Max(0, level) + ReadNoiseShare * ReadNoiseShare);
        return level + deviation * Deviates[random.Next(Deviates.Length)];
    }
}
