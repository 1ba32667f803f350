"""The report of a default run, in headless Chromium."""

import re
import shutil

import pytest
from playwright.sync_api import sync_playwright
from pytest import approx

BROWSERS = ("chromium", "chromium-browser", "google-chrome")
A4_WIDTH_PX = 688  # less the page's margins
CLIPPED_LABELS = """[...document.querySelectorAll('.charts text')].filter(label => {
    const own = label.getBoundingClientRect(), chart = label.ownerSVGElement.getBoundingClientRect()
    return own.left < chart.left - 1 || own.right > chart.right + 1
}).map(label => label.textContent)"""


@pytest.fixture(scope="module")
def browser():
    program = next(filter(None, map(shutil.which, BROWSERS)), None)
    if program is None:
        pytest.skip("no Chromium on PATH; install it to test the report in a browser")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program)


@pytest.fixture
def opened(browser, default_run):
    """Opens the report offline. Whatever a test then does must raise no error and ask for nothing."""
    address = (default_run.out / "report" / "inventory-2025.html").as_uri()
    contexts, requests, errors = [], [], []

    def open_report(**options):
        contexts.append(browser.new_context(offline=True, **options))
        page = contexts[-1].new_page()
        page.on("request", lambda request: requests.append(request.url))
        page.on("pageerror", lambda error: errors.append(str(error)))
        page.on("console", lambda message: errors.append(message.text))
        page.goto(address)
        return page

    yield open_report
    for context in contexts:
        context.close()
    assert errors == []
    assert set(requests) == {address}


def number(french):
    return float(re.sub(r"\s", "", french).replace("−", "-").replace(",", "."))


def shown(page):
    return page.locator("#map article:visible")


def fill(page, area):
    return page.locator(f'[data-area="{area}"]').evaluate("outline => getComputedStyle(outline).fill")


def test_finistere_shows_the_figures_of_the_warehouse(opened, warehouse):
    def methane(condition):
        return warehouse.execute(f"SELECT sum(ch4_t) FROM departmental_emissions WHERE {condition}").fetchone()[0]

    page = opened()
    page.select_option("#area", label="Finistère (29)")
    panel = shown(page)
    figures = {one.get_attribute("data-column"): number(one.inner_text()) for one in panel.locator("b").all()}
    tonnes = methane("area_code = '29' AND year = 2025")
    (hectares,) = warehouse.execute(
        "SELECT farmland_ha FROM farmland WHERE area_code = '29' AND year = 2025"
    ).fetchone()

    assert panel.locator("h3").inner_text() == "Finistère, 2025"
    assert figures == {
        "ch4_t": round(tonnes),
        "share_pct": round(100 * tonnes / methane("year = 2025"), 1),
        "kg_ch4_per_ha": round(1000 * tonnes / hectares, 1),
        "trend_pct": round(100 * (tonnes / methane("area_code = '29' AND year = 2021") - 1), 1),
    }
    cows = panel.locator("tr", has_text="Vaches laitières").locator("td").last.inner_text()
    assert number(cows) == round(methane("area_code = '29' AND year = 2025 AND category_id = 'dairy_cows'"))
    assert "non estimé" in panel.locator("tr", has_text="Équins").inner_text()


def test_an_area_is_chosen_by_mouse_or_keyboard(opened):
    page = opened()
    page.get_by_role("button", name="Centre-Val de Loire").click()
    assert shown(page).get_attribute("id") == "region-24"
    page.keyboard.press("ArrowRight")
    assert shown(page).get_attribute("id") == page.input_value("#area") == "region-27"
    page.focus("[value=region]")
    page.keyboard.press("ArrowRight")
    assert shown(page).get_attribute("id") == page.input_value("#area")
    assert page.input_value("#area").startswith("departement-")


def test_each_area_has_the_colour_of_its_class_and_paris_has_none(opened, warehouse):
    page = opened()
    page.check("[value=departement]")
    for measure in ("ch4_t", "kg_ch4_per_ha", "trend_pct"):
        page.check(f"[value={measure}]")
        query = f"SELECT {measure} FROM departmental_totals WHERE area_code = '29' AND year = 2025"
        (value,) = warehouse.execute(query).fetchone()
        keys = page.locator("#map .legend:visible li").evaluate_all(
            "keys => keys.map(key => [getComputedStyle(key.firstChild).color, key.textContent])"
        )
        label = dict(keys)[fill(page, "departement-29")]
        low, high = re.sub("moins de", "-inf à", label).replace("et plus", "à inf").split(" à ")
        assert number(low) <= value < number(high)
        assert "no-figure" in fill(page, "departement-75")
    page.select_option("#area", "departement-75")
    assert "aucun chiffre" in shown(page).inner_text()


def test_without_javascript_a_row_opens_and_the_map_changes(opened, warehouse):
    page = opened(java_script_enabled=False)
    steps = page.locator("#table-1 [data-row=dairy_cows] + tr")
    assert not steps.is_visible()
    page.locator("#table-1 [data-row=dairy_cows] summary").press("Enter")
    (heads,) = warehouse.execute(
        "SELECT headcount FROM emissions WHERE category_id = 'dairy_cows' AND year = 2025"
    ).fetchone()
    assert steps.is_visible()
    assert number(re.search(r"Effectif : (.+) têtes", steps.inner_text())[1]) == approx(heads)
    page.check("[value=departement]")
    assert page.locator('[data-area="departement-29"]').is_visible()
    assert not page.locator("#area").is_visible()


@pytest.mark.parametrize(("media", "width"), [("screen", 360), ("print", A4_WIDTH_PX)])
def test_the_page_fits_a_phone_and_a_sheet_of_a4(opened, media, width):
    page = opened(viewport={"width": width, "height": 800})
    page.emulate_media(media=media)
    page.evaluate("document.querySelectorAll('details').forEach(one => one.open = true)")
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    assert page.evaluate(CLIPPED_LABELS) == []
    assert page.locator("#table-1 [data-row=dairy_cows] th").bounding_box()["width"] > 200
