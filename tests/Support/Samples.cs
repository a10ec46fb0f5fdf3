using System.IO.Compression;
using System.Text;
using Characterize.Engine.Charts;
using Characterize.Engine.Fitting;
using Characterize.Engine.Lighting;
using Characterize.Engine.Profiles;
using Characterize.Engine.Rendering;
using Characterize.Engine.Tiff;
using Characterize.Spectral.Sensors;

namespace Characterize.Support;

/// <summary>Small valid files of every kind that we read, made from the built-in data.</summary>
internal static class Samples
{
    public static readonly double[] Bands = [.. Enumerable.Range(0, 36).Select(i => 380.0 + 10 * i)];

    public static Chart Chart => Chart.Load();

    public static Lab[] Labs => [.. Chart.Reflectances.Select(Greys.UnderD50)];

    public static string Stored(string name) => Path.Combine(Corpus.Repository, "tests", "Stored", name);

    public static string Example(string name) => Path.Combine(Corpus.Repository, "examples", name);

    public static string Line(params IEnumerable<object> cells) =>
        string.Join(
            ',',
            cells.Select(cell => cell is double value ? value.ToString("0.0####", CultureInfo.InvariantCulture) : cell)
        ) + "\n";

    public static IEnumerable<object> At(Spectrum spectrum, double scale = 1) =>
        Bands.Select(nm => (object)(scale * spectrum[(int)(nm - 380) / 5]));

    public static string Curves(IReadOnlyList<Spectrum> spectra, params IEnumerable<string> names) =>
        Line(names.Prepend("wavelength"))
        + string.Concat(
            Spectrum.Wavelengths.Select(
                (nm, band) => Line(spectra.Select(spectrum => (object)spectrum[band]).Prepend((int)nm))
            )
        );

    public static string Sensitivities(Sensor? sensor = null) =>
        Curves((sensor ?? ModelSensors.Typical).Channels, "R", "G", "B");

    public static string LabCsv() =>
        "patch,name,L,a,b\n" + string.Concat(Labs.Select((lab, i) => Line(i + 1, Chart.Names[i], lab.L, lab.A, lab.B)));

    public static string ReadingsCsv() =>
        "id,R,G,B\n"
        + string.Concat(Simulated("D65").Patches.Select((rgb, i) => Line(i + 1, rgb.First, rgb.Second, rgb.Third)));

    public static Simulator Simulated(string light, Scene? scene = null) =>
        Simulator.Of(ModelSensors.Typical, Light.Parse(light), Chart, scene ?? Scenes.Small);

    public static ushort[] Mosaic(Scene scene, string light = "D65")
    {
        Simulator simulator = Simulated(light, scene);
        var samples = new ushort[scene.Width * scene.Height];
        Parallel.For(0, scene.Height, y => simulator.FillRow(y, samples.AsSpan(y * scene.Width, scene.Width)));
        return samples;
    }

    public static string Cgats(string keywords, IEnumerable<string> fields, IEnumerable<string> sets) =>
        $"CGATS.17\n{keywords}\nNUMBER_OF_FIELDS {fields.Count()}\n"
        + $"BEGIN_DATA_FORMAT\n{string.Join('\t', fields)}\nEND_DATA_FORMAT\n"
        + $"BEGIN_DATA\n{string.Concat(sets).Replace(',', '\t')}END_DATA\n";

    /// <summary>As X-Rite lists a chart: column by column, the letter being the column.</summary>
    public static string CgatsByColumn()
    {
        Lab[] labs = Labs;
        string Set(int index)
        {
            var (column, row) = Math.DivRem(index, 4);
            Lab lab = labs[row * 6 + column];
            return Line($"{(char)('A' + column)}{row + 1}", lab.L, lab.A, lab.B);
        }

        return Cgats("", ["SAMPLE_NAME", "Lab_L", "Lab_a", "Lab_b"], Enumerable.Range(0, 24).Select(Set));
    }

    /// <summary>As Argyll lists it: the letter is the row, and spectra are in percent.</summary>
    public static string CgatsByRow() =>
        Cgats(
            "SPECTRAL_START_NM \"380\"\nSPECTRAL_END_NM \"730\"",
            Bands.Select(nm => $"SPEC_{nm}").Prepend("SAMPLE_ID"),
            Chart.Reflectances.Select(
                (spectrum, i) => Line(At(spectrum, 100).Prepend($"{(char)('A' + i / 6)}0{i % 6 + 1}"))
            )
        );

    /// <summary>A ColorChecker in the layout format of Argyll, whose rows are A to D.</summary>
    public static string Cht() =>
        "BOXES 25\n F _ _ 0 0 300 0 300 200 0 200\n D ALL ALL _ _ 300 200 0 0 0 0\n Y 01 06 A D 42 42 4 4 50 50\n\n"
        + "BOX_SHRINK 4\n\nREF_ROTATION 0.0\n\nXLIST 1\n 4 1 1\n\nYLIST 1\n 4 1 1\n\nEXPECTED LAB 24\n"
        + string.Concat(Labs.Select((lab, i) => Line($"{(char)('A' + i / 6)}{i % 6 + 1}", lab.L, lab.A, lab.B)))
            .Replace(',', ' ');

    public static string Cxf() =>
        "<cc:CxF xmlns:cc=\"http://colorexchangeformat.com/CxF3-core\"><cc:Resources><cc:ObjectCollection>\n"
        + string.Concat(
            Chart.Reflectances.Select(
                (spectrum, i) =>
                    $"<cc:Object ObjectType=\"Target\" Name=\"{i + 1}\">"
                    + "<cc:ColorValues><cc:ReflectanceSpectrum ColorSpecification=\"s\">"
                    + $"{Line(At(spectrum)).Replace(',', ' ')}</cc:ReflectanceSpectrum></cc:ColorValues></cc:Object>"
            )
        )
        + "</cc:ObjectCollection><cc:ColorSpecification Id=\"s\">"
        + "<cc:WavelengthRange StartWL=\"380\" Increment=\"10\"/></cc:ColorSpecification>"
        + "</cc:Resources></cc:CxF>";

    public static string Tm27() =>
        "<IESTM2714 xmlns=\"iestm2714\"><SpectralDistribution>"
        + string.Concat(
            Spectrum.Wavelengths.Select(
                (nm, band) =>
                    Invariant($"<SpectralData wavelength=\"{nm}\">{Illuminants.A[band]:0.####}</SpectralData>\n")
            )
        )
        + "</SpectralDistribution></IESTM2714>";

    public static string RawtoacesJson() =>
        """{ "header": { "manufacturer": "Make", "model": "Model" },"""
        + """ "spectral_data": { "index": { "main": ["R", "G", "B"] }, "data": { "main": {"""
        + string.Join(
            ",\n",
            Sensitivities().Split('\n')[1..^1].Reverse().Select(line => $"\"{line[..3]}\": [{line[4..]}]")
        )
        + "} } } }";

    public static string DCamProfJson() =>
        "// A comment\n{ \"camera_name\": \"Make Model\", \"ssf_bands\": [380, 780, 5],\n"
        + string.Concat(
            "red green blue"
                .Split(' ')
                .Select(
                    (name, k) => $"\"{name}_ssf\": [{Line(ModelSensors.Typical.Channels[k].ToArray().Cast<object>())}],"
                )
        )
        + "}";

    public static byte[] Xlsx(string csv)
    {
        List<string> strings = [];
        string Cell(string text, int column, int row)
        {
            string place =
                (column >= 26 ? $"{(char)('A' + column / 26 - 1)}" : "") + $"{(char)('A' + column % 26)}{row}";
            if (double.TryParse(text, CultureInfo.InvariantCulture, out _))
                return $"<c r=\"{place}\"><v>{text}</v></c>";
            strings.Add($"<si><t>{text}</t></si>");
            return $"<c r=\"{place}\" t=\"s\"><v>{strings.Count - 1}</v></c>";
        }
        string sheet = string.Concat(
            csv.TrimEnd()
                .Split('\n')
                .Select(
                    (line, y) =>
                        $"<row r=\"{y + 2}\">"
                        + string.Concat(line.Split(',').Select((text, x) => Cell(text, x + 1, y + 2)))
                        + "</row>"
                )
        );
        var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            void Add(string name, string xml)
            {
                using Stream entry = archive.CreateEntry(name).Open();
                entry.Write(Encoding.UTF8.GetBytes(xml));
            }

            Add("xl/worksheets/sheet1.xml", $"<worksheet><sheetData>{sheet}</sheetData></worksheet>");
            Add("xl/worksheets/sheet2.xml", "<worksheet><row><c><v>1</v></c></row></worksheet>");
            Add("xl/workbook.xml", """<workbook xmlns:r="r"><sheet name="Data" r:id="b"/></workbook>""");
            Add("xl/_rels/workbook.xml.rels", """<all><Relationship Id="b" Target="worksheets/sheet1.xml"/></all>""");
            Add("xl/sharedStrings.xml", $"<sst>{string.Concat(strings)}</sst>");
        }
        return bytes.ToArray();
    }

    /// <summary>The Nikon D7000's matrices, as Adobe ships them.</summary>
    public static DngProfile D7000 =>
        new DngProfile(
            "D7000",
            [
                new(
                    DngIlluminant.Of(17),
                    Matrix3.FromRowMajor(.8642, -.3058, -.0243, -.3999, 1.1033, .3422, -.0453, .1099, .7814),
                    Matrix3.FromRowMajor(.7132, .1579, .0931, .2379, .8888, -.1267, .0316, -.3024, 1.0959)
                ),
                new(
                    DngIlluminant.Of(21),
                    Matrix3.FromRowMajor(.8198, -.2239, -.0724, -.4871, 1.2389, .2798, -.1043, .2050, .7181),
                    Matrix3.FromRowMajor(.6876, .3081, -.0314, .2676, 1.0343, -.3019, .0151, -.1801, .9901)
                ),
            ]
        ).Checked();

    /// <summary>An 8-bit RGB TIFF whose one strip is already compressed.</summary>
    public static byte[] Tiff(int width, int height, int compression, byte[] strip)
    {
        var tags = new TiffWriter().Set(Tag.Photometric, TagType.Short, 2);
        tags.ImageHeader(width, height, 3, 8, height);
        return
        [
            .. tags.Set(Tag.Compression, TagType.Short, compression)
                .Set(Tag.StripByteCounts, TagType.Long, strip.Length)
                .ToFile(),
            .. strip,
        ];
    }

    /// <summary>
    /// Reflectances that no fit is trained on: a white base under three dyes with Gaussian absorption bands, each at
    /// five densities, as in a photographic print.
    /// </summary>
    public static IReadOnlyList<Spectrum> Dyes => field ??= [.. DyeMixtures()];

    /// <summary>From the peak densities of yellow, magenta and cyan.</summary>
    public static Spectrum DyeMixture(Triple densities)
    {
        const double Base = 0.85;
        var (yellow, magenta, cyan) = densities;
        Lobe[] bands = [new(yellow, 440, 60, 40), new(magenta, 540, 45, 38), new(cyan, 650, 55, 90)];
        return Spectrum.Of(nm => Base * Math.Pow(10, -bands.Sum(band => band.At(nm))));
    }

    private static IEnumerable<Spectrum> DyeMixtures()
    {
        double[] densities = [0, 0.15, 0.35, 0.65, 1];
        foreach (double yellow in densities)
        {
            foreach (double magenta in densities)
            {
                foreach (double cyan in densities)
                    yield return DyeMixture(new Triple(yellow, magenta, cyan));
            }
        }
    }
}
