"""The options that ffmpeg lists, the manual and the texi pages agree in names, choices and defaults."""
import re

import pytest
from commands import ROOT, quiet

# libavcodec's own, which its help does not list under the encoder.
GENERAL = {"b", "bufsize", "g", "bf", "level", "maxrate", "slices", "thread_type"}
# The help says "not given" in its own way; tools are listed only there.
UNSTATED_DEFAULTS = {"-1", "-DBL_MAX", "nan", "0", "none", "-0.000001"}
UNLISTED_CHOICES = {"tools"}

COMPONENTS = {
    "encoder=depthintra": ("options.md", "## Modes", "## Decoder", "depthintra.texi", "@anchor{depthintra encoder}"),
    "decoder=depthintra": ("options.md", "## Decoder", None, "depthintra.texi", "@anchor{depthintra decoder}"),
    "bsf=depthintra_texture": ("options.md", "### depthintra_texture", "## ", "depthintra.texi",
                               "@anchor{depthintra_texture}"),
    **{f"filter={name}": ("filters.md", f"## {name}", "## depth", "depth_filters.texi", f"@section {name}")
       for name in ("depthtexture", "depthformat", "depthcompare", "depthsynth", "depthscene")},
}


def listed(component):
    """Each option's default and choices."""
    options = {}
    text = quiet(f"-h {component}").decode().partition("AVOptions:")[2].partition("\n\n")[0]
    for line in text.splitlines()[1:]:
        name, kind = line.split()[:2]
        if kind.startswith("<"):
            default = re.search(r'\(default "?(.*?)"?\)$', line)
            options[name.lstrip("-")] = last = (default and default[1], [])
        else:
            last[1].append(name)
    assert options
    return options


def section(page, start, end):
    text = (ROOT / "doc" / page).read_text().partition(f"\n{start}\n")[2]
    return text.partition(f"\n{end}")[0] if end else text


@pytest.mark.parametrize("component", COMPONENTS)
def test_the_texi_page(component):
    options = listed(component)
    table = section(*COMPONENTS[component][3:], None).partition("@table @option\n")[2]
    table = re.sub(r"@table @samp(.*?)@end table", lambda m: m[1].replace("@item", ""), table, flags=re.S)
    items = {name: item for item in table.partition("@end table")[0].split("@item ")[1:]
             for name in re.match(r"\w+(, \w+)*", item)[0].split(", ")}
    assert items.keys() - GENERAL == options.keys()
    for name, (default, choices) in options.items():
        assert name in UNLISTED_CHOICES or set(choices) <= set(re.findall(r"\w+", items[name])), name
        stated = re.search(r"default is (?:@code{)?([\w.]*\w)", items[name])
        assert not stated or default in UNSTATED_DEFAULTS or stated[1] == default, name


@pytest.mark.parametrize("component", COMPONENTS)
def test_the_manual(component):
    options, text = listed(component), section(*COMPONENTS[component][:3])
    if component.startswith("encoder"):
        text = re.sub(r"### depthintra_texture.*?\n## ", "", text, flags=re.S)
    words = set(re.findall(r"\w+", " ".join(re.findall(r"`[^`\n]+`", text))))
    for name, (_, choices) in options.items():
        assert {name, *(() if name in UNLISTED_CHOICES else choices)} <= words, name
    for table in re.findall(r"\| option \|.*?\n\n", text, re.S):
        for name, second in re.findall(r"^\| `-?(\w+)[^|]*\|([^|]*)", table, re.M):
            assert name in options.keys() | GENERAL
            default = {"true": "1", "false": "0"}.get(found := options.get(name, [None])[0], found)
            if "| default |" in table and default and re.fullmatch(r" `?[\w.]+`? ", second):
                assert default in UNSTATED_DEFAULTS or second.strip(" `") == default, name
