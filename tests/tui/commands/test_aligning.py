from tm_assistant.store import pairs

EN = "Charge the battery for 3 hours. The red light turns off. Do not open the cover."
KO = "배터리를 3시간 동안 충전하십시오. 빨간 불이 꺼집니다. 덮개를 열지 마십시오."
UNRELATED = "어제 국회는 내년 예산안을 큰 표 차이로 통과시켰고 야당 의원들은 표결에 참여하지 않았다."


async def align(user, folder, korean, *options):
    (folder / "en.txt").write_text(EN, encoding="utf-8")
    (folder / "ko.txt").write_text(korean, encoding="utf-8")
    await user.command("align")
    await user.enter("en.txt")
    await user.type("ko.txt")
    await user.press("enter", *options, "enter")


async def test_aligning_stores_pairs_that_one_key_takes_back(start, workspace, folder):
    async with start("review") as user:
        await align(user, folder, KO)
        assert "3 confirmed, 0 doubtful" in user.text
        await user.press("u")
        assert pairs.count(workspace.db) == 0


async def test_unrelated_documents_are_stored_only_after_a_question(start, workspace, folder):
    async with start("review") as user:
        await align(user, folder, UNRELATED)
        assert "do not look like translations" in user.text
        assert pairs.count(workspace.db) == 0
        await user.press("enter")
        assert "Pairs: 0 confirmed" in user.text
        assert pairs.doubtful_ids(workspace.db)


async def test_a_bad_document_is_named(start, folder):
    async with start("review") as user:
        await align(user, folder, "")
        assert "ko.txt: holds no text" in user.text


async def test_a_line_can_be_taken_as_one_sentence(start, folder, texts):
    async with start("review") as user:
        await align(user, folder, KO, "down", "down", "right")
        assert texts() == [(EN, KO)]


async def test_the_document_with_a_like_name_is_offered_as_the_translation(start, folder):
    for name, text in (("guide.en.txt", EN), ("guide.ko.txt", KO), ("agenda.txt", UNRELATED)):
        (folder / name).write_text(text, encoding="utf-8")
    async with start() as user:
        await user.command("align")
        await user.type("guide.en.txt")
        await user.press("enter", "enter", "enter")
        assert "3 confirmed" in user.text
