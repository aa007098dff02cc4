' Our workbooks call the functions by their bare names. Excel may not look for such a name in an add-in
' until the formula is entered again, so that is done here.
Option Explicit
Option Private Module

Public Function XlbBindNames(ByVal book As Object) As Boolean
    Dim sheet As Object, mode As Long, hadEvents As Boolean
    If Not IsOurs(book) Then
        XlbBindNames = True
        Exit Function
    End If
    mode = Application.Calculation
    hadEvents = Application.EnableEvents
    On Error GoTo restore
    ' Or each formula would recalculate everything that depends on it.
    Application.Calculation = xlCalculationManual
    Application.EnableEvents = False
    For Each sheet In book.Worksheets
        If Not sheet.ProtectContents Then EnterAgain sheet.UsedRange
    Next sheet
    XlbBindNames = True
restore:
    Application.EnableEvents = hadEvents
    If Application.Calculation <> mode Then Application.Calculation = mode
End Function

' By the line near the top of a sheet that names xlbearing and its version.
Private Function IsOurs(ByVal book As Object) As Boolean
    Dim sheet As Object, held As Variant
    For Each sheet In book.Worksheets
        For Each held In sheet.Range("A1:D40").Value2
            If VarType(held) = vbString Then
                If held Like "*xlbearing #*.#*" Then IsOurs = True
            End If
        Next held
    Next sheet
End Function

Private Sub EnterAgain(ByVal area As Object)
    Dim texts As Variant, known As Variant, cell As Object, r As Long, c As Long
    texts = area.Formula
    If Not IsArray(texts) Then Exit Sub
    known = Split(XlbNameList(), " ")
    For r = 1 To UBound(texts, 1)
        For c = 1 To UBound(texts, 2)
            If CallsUs(CStr(texts(r, c)), known) Then
                Set cell = area.Cells(r, c)
                If cell.HasFormula And Not IsArrayFormula(cell) Then cell.Formula = texts(r, c)
            End If
        Next c
    Next r
End Sub

Private Function CallsUs(ByVal formulaText As String, known As Variant) As Boolean
    Dim functionName As Variant
    If Left$(formulaText, 1) <> "=" Then Exit Function
    For Each functionName In known
        If InStr(formulaText, functionName & "(") > 0 Then
            CallsUs = True
            Exit Function
        End If
    Next functionName
End Function

' We write none, so it is the user's own, and entering it again would cut it to one cell.
Private Function IsArrayFormula(ByVal cell As Object) As Boolean
    IsArrayFormula = cell.HasArray
    On Error Resume Next ' Excel 2019 and earlier have no spills
    If Not IsArrayFormula Then IsArrayFormula = cell.HasSpill
End Function
