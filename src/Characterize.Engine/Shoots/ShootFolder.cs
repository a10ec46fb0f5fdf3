using Characterize.Engine.Files;
using Characterize.Engine.Lighting;
using Characterize.Engine.Sampling;

namespace Characterize.Engine.Shoots;

/// <summary>
/// Sorts a shoot's files by light and role: by their names (A.dng, D65-dark.dng, A/flat/1.dng), or else as a
/// <see cref="Card"/>. Each is used or named as unused. docs/shooting.md gives the rules.
/// </summary>
internal sealed class ShootFolder(string source, Survey survey)
{
    /// <param name="folder">The shoot.</param>
    /// <param name="lights">Those that the user names. With none, the shoot's own are taken.</param>
    /// <param name="options">How a capture is read, where it must be looked at.</param>
    /// <param name="cancel">Stops the search for charts.</param>
    public static LitFrames[] Read(
        string folder,
        IReadOnlyList<Light> lights,
        SamplingOptions options,
        CancellationToken cancel = default
    )
    {
        ShootFile[] frames = ShootListing.KeepFrames(ShootListing.InFolder(folder), options.Chart, wereGiven: false);
        return new ShootFolder(folder, new Survey(options, cancel)).Sort(frames, lights);
    }

    /// <summary>The same for files that the user names one by one.</summary>
    public static LitFrames[] ReadFiles(
        IReadOnlyList<string> paths,
        IReadOnlyList<Light> lights,
        SamplingOptions options,
        CancellationToken cancel = default
    )
    {
        ShootFile[] frames = ShootListing.KeepFrames(ShootListing.Given(paths), options.Chart, wereGiven: true);
        string source = paths.Count == 1 ? paths[0] : "the files";
        return new ShootFolder(source, new Survey(options, cancel)).Sort(frames, lights);
    }

    /// <summary>The captures in a folder of dark frames or of flat fields.</summary>
    public static string[] CapturesIn(string folder, SamplingOptions options)
    {
        ShootFile[] frames = ShootListing.KeepFrames(ShootListing.InFolder(folder), options.Chart, wereGiven: false);
        if (frames.Length == 0)
            throw new InputException(folder, "the folder holds no captures");

        return [.. KeepBestFormat(frames).Select(file => file.Path)];
    }

    /// <summary>Gives each frame its role, and its light if its name has one.</summary>
    public ShootFile[] Identify(ShootFile[] frames) =>
        KeepShallowestNames(CheckLoneRoles(Array.ConvertAll(frames, Identify)));

    /// <summary>Shares out the charts among identified files.</summary>
    public LitFiles[] FindLights(ShootFile[] files, IReadOnlyList<Light> lights)
    {
        ShootFile[] charts = Array.FindAll(files, file => file.Role == FrameRole.Chart);
        if (charts.Length == 0)
            throw new InputException(source, "there is no capture of a chart here, and no readings of one");

        return lights.Count == 0 ? UnderOwnLights(charts) : UnderGivenLights(charts, lights);
    }

    public LitFrames[] WithDarksAndFlats(LitFiles[] lit, ShootFile[] files)
    {
        LitFrames[] shots = [.. lit.Select(each => WithDarksAndFlats(each, files))];

        HashSet<string> used = [.. shots.SelectMany(shot => shot.Frames.AllFiles)];
        ShootRemarks.Unused(
            files.Where(file => file.Role != FrameRole.Chart && !used.Contains(file.Path)),
            "being a dark frame or a flat field for a light that has no chart",
            "Check the names. Without a light in its name, such a frame serves every light."
        );
        return shots;
    }

    private LitFrames[] Sort(ShootFile[] frames, IReadOnlyList<Light> lights)
    {
        ShootFile[] files = Identify(frames);
        return WithDarksAndFlats(FindLights(files, lights), files);
    }

    private ShootFile Identify(ShootFile file)
    {
        file = file with { Role = RoleOf(file) };
        foreach (var (depth, name) in file.Names.Index())
        {
            if (LightsInNames.Find(name, file.Path, () => survey.Of(file)) is Light light)
                return file with { Light = light, LightDepth = depth };
        }
        return file;
    }

    private FrameRole RoleOf(ShootFile file)
    {
        if (!file.IsCapture)
            return FrameRole.Chart;

        bool showsChart = FrameNames.RoleIsInDoubt(file.Names) && survey.Of(file).HasChart;
        return showsChart ? FrameRole.Chart : FrameNames.RoleIn(file.Names);
    }

    /// <summary>D65_dark.dng may be a dim chart, where nothing else is under D65.</summary>
    private ShootFile[] CheckLoneRoles(ShootFile[] files)
    {
        bool IsLone(ShootFile file) =>
            file.Light is not null
            && !files.Any(other => other.Role == FrameRole.Chart && other.Light?.Name == file.Light.Name);

        ShootFile Checked(ShootFile file) =>
            IsLone(file) && survey.Of(file).HasChart ? file with { Role = FrameRole.Chart } : file;

        return Array.ConvertAll(files, Checked);
    }

    /// <summary>Beside A.dng, old/A.dng is another shoot's.</summary>
    private ShootFile[] KeepShallowestNames(ShootFile[] files)
    {
        ShootFile[] named = Array.FindAll(files, file => file.Role == FrameRole.Chart && file.Light is not null);
        if (named.Length == 0)
            return files;

        int depth = named.Min(file => file.LightDepth);
        ShootFile[] deeper = Array.FindAll(files, file => file.LightDepth > depth && !IsInRoleFolder(file));
        ShootRemarks.Unused(
            deeper.Where(file => !ShootListing.IsOurReadings(file)),
            "lying in a subfolder that is not named for a light",
            "Move what belongs to the shoot beside its other files."
        );

        CheckOneShoot(named.Where(file => file.LightDepth == depth));
        return [.. files.Except(deeper)];
    }

    /// <summary>As darks/A.dng is.</summary>
    private static bool IsInRoleFolder(ShootFile file) =>
        file.Role != FrameRole.Chart && FrameNames.RoleIn(file.Names[..1]) != FrameRole.Chart;

    /// <summary>The frames unit1/A.dng and unit2/A.dng must not be averaged.</summary>
    private void CheckOneShoot(IEnumerable<ShootFile> named)
    {
        static string ShootOf(ShootFile file) => Path.Combine(file.Names[..file.LightDepth]);

        IEnumerable<ShootFile> raws = named.Where(file => file.IsRaw);
        foreach (IGrouping<string, ShootFile> light in raws.GroupBy(file => file.Light!.Name))
        {
            if (light.DistinctBy(ShootOf).Count() == 1)
                continue;

            throw new InputException(
                source,
                $"several of its subfolders have captures under {light.Key} ({ShootRemarks.List(light)}). "
                    + $"Give one of them, or all as a batch: {Path.Combine(source, "*")}/"
            );
        }
    }

    private LitFiles[] UnderOwnLights(ShootFile[] charts)
    {
        ShootFile[] named = Array.FindAll(charts, file => file.Light is not null);
        if (named.Length == 0)
            return ByColor(charts, lights: []);

        RemarkOnUnnamed(charts);
        return [.. named.GroupBy(file => file.Light!.Name).Select(files => ByName([.. files], light: null))];
    }

    /// <summary>
    /// A light takes the files that are named for it. One that has none is looked for among the rest.
    /// </summary>
    private LitFiles[] UnderGivenLights(ShootFile[] charts, IReadOnlyList<Light> lights)
    {
        ShootFile[] NamedFor(Light light) => Array.FindAll(charts, file => file.Light?.Name == light.Name);

        Light[] wanting = [.. lights.Where(light => NamedFor(light).Length == 0)];
        ShootFile[] rest = [.. charts.Except(lights.SelectMany(NamedFor))];
        ShootFile[] unnamed = Array.FindAll(rest, file => file.Light is null);
        ShootFile[] searched = unnamed.Any(file => file.IsCapture) ? unnamed : rest;
        ShootFile[] left = wanting.Length == 0 ? rest : [.. rest.Except(searched)];

        RemarkOnUnnamed(left);
        ShootRemarks.Unused(
            left.Where(file => file.Light is not null),
            "being named for a light that was not asked for",
            "Name that light too, if it is wanted."
        );

        IEnumerable<LitFiles> byName = lights.Except(wanting).Select(light => ByName(NamedFor(light), light));
        return [.. byName, .. wanting.Length == 0 ? [] : ByColor(searched, wanting)];
    }

    private static void RemarkOnUnnamed(ShootFile[] charts) =>
        ShootRemarks.Unused(
            charts.Where(file => file.Light is null && !ShootListing.IsOurReadings(file)),
            "having no light in the name, where other files here have",
            "Put the light in the name, as in D65-2.dng, or name every light with --light. "
                + "F8 or D60 among other words may be an aperture or a camera; F8.dng is the light."
        );

    /// <summary>The <paramref name="light"/> is the user's; without one, that of the files' names is taken.</summary>
    private static LitFiles ByName(ShootFile[] files, Light? light)
    {
        ShootFile[] frames = KeepBestFormat(files);
        light ??= frames[0].Light!.Announced();

        // A.dng and A/1.dng speak for themselves.
        bool IsPlain(ShootFile file) =>
            FrameNames.RoleIn(file.Names) == FrameRole.Chart
            && Attempt.OrNull(() => Light.Named(file.Names[file.LightDepth])) is not null;

        if (!frames.All(IsPlain))
            ShootRemarks.Taken(frames, $"the chart under {light.Name}, by name");
        return new LitFiles(light, frames);
    }

    private LitFiles[] ByColor(ShootFile[] files, Light[] lights)
    {
        ShootFile[] frames = files.Length == 0 ? [] : KeepBestFormat(files);
        if (frames.Any(file => file.IsCapture))
            return new Card(source, survey).Sort(frames, lights);
        if (frames.Length == 1 && lights.Length == 1)
            return [ByName(frames, lights[0])];

        string light = lights.Length == 0 ? "its light, as A.dng or D65/ are" : lights[0].Name;
        throw new InputException(source, $"no file here is named for {light}; rename them, or give --under LIGHT FILE");
    }

    /// <summary>DNGs and other captures go together. JPEGs, and then readings, serve for want of better.</summary>
    private static ShootFile[] KeepBestFormat(ShootFile[] files)
    {
        ShootFormat best = files.Min(file => file.Format);
        ShootFile[] worse = Array.FindAll(files, file => file.Format > best && file.Format != ShootFormat.OtherCapture);

        ShootRemarks.Superseded(worse.Where(file => file.IsCapture), "as a JPEG serves only where there is no raw");
        ShootRemarks.Unused(
            worse.Where(file => !file.IsCapture && !ShootListing.IsOurReadings(file)),
            "as readings serve only where there is no capture",
            "To profile from readings, give them with --under LIGHT FILE."
        );
        return [.. files.Except(worse)];
    }

    private LitFrames WithDarksAndFlats(LitFiles lit, ShootFile[] files)
    {
        // One that names no light serves every light. A.dng keeps A-dark.dng when its lamp is given as a spectrum.
        bool Serves(Light? named) =>
            named is null || named.Name == lit.Light.Name || named.Name == lit.Files[0].Light?.Name;

        string[] Serving(FrameRole role)
        {
            ShootFile[] serving = Array.FindAll(files, file => file.Role == role && Serves(file.Light));
            return [.. serving.Select(file => file.Path)];
        }

        string[] frames = [.. lit.Files.Select(file => file.Path)];
        var set = new FrameSet(frames, Serving(FrameRole.Dark), Serving(FrameRole.Flat))
        {
            Decoded = survey.Release(lit.Files),
        };
        return new LitFrames(lit.Light, set);
    }
}
